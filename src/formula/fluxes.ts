import { add, mul } from "./algebra.ts";
import { type Axis, type Expr, node, ZERO } from "./expression.ts";
import { holdsDerivative, isDerivative } from "./kinds.ts";
import { mapTerms } from "./linearPart.ts";

/**
 * Changes each term of a rate that is c·∂F with no derivative in c: what is carried by the flux cF. Half of a bare
 * u_xy is carried along each of its axes.
 */
export function mapTransport(rate: Expr, transport: (derivative: Expr) => Expr, other: (term: Expr) => Expr): Expr {
  return mapTerms(rate, holdsDerivative, (term) => {
    if (!isDerivative(term)) return other(term);
    const [inner] = term.args;
    if (!isDerivative(inner) || inner.value === term.value || inner.args[0].op !== "species") return transport(term);
    const swapped = node("derivative", [node("derivative", inner.args, "", term.value)], "", inner.value);
    return mul(0.5, add(transport(term), transport(swapped)));
  });
}

/** Σ cF along an axis, which is the flux against that axis. */
export const fluxAlong = (rate: Expr, axis: Axis): Expr =>
  mapTransport(
    rate,
    ({ value, args }) => (value === axis ? args[0] : ZERO),
    () => ZERO,
  );

const TRANSPORT = "transport";

/** Marks the derivatives that `mapTransport` finds. */
export const withTransportMarked = (rate: Expr): Expr =>
  mapTransport(
    rate,
    ({ args, value }) => node("derivative", args, TRANSPORT, value),
    (term) => term,
  );

export const isTransport = ({ name }: Expr): boolean => name === TRANSPORT;
