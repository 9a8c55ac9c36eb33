import { add, mul, sub, sum } from "../formula/algebra.ts";
import { type Expr, ZERO } from "../formula/expression.ts";
import { type Pass, type State, type System, sequence, type View } from "../system/system.ts";

const MAX_ITERATIONS = 5000;
/** Below this cosine between the residual and its shadow, the recurrence has lost its footing and restarts. */
const BREAKDOWN = 1e-10;

/** One state for each stage. */
export type Block = readonly State[];

export interface LinearSystem {
  /** The right-hand side on entry; overwritten by the residual. */
  r: Block;
  x: Block;
  /** Where `precondition` leaves its result, and what `multiply` reads. */
  z: Block;
  precondition(input: Block): Pass;
  multiply(output: Block): Pass;
}

export function innerProduct(system: System, a: Block, b: Block): () => number {
  return system.total((s) => sum(a.map((state, i) => mul(state[s], b[i][s]))));
}

/**
 * BiCGStab with right preconditioning (van der Vorst, SIAM J. Sci. Stat. Comput. 13, 1992), chosen for
 * its fixed memory. The returned function solves from x = 0 until the residual has fallen by `reduction`.
 */
export function bicgstab(
  system: System,
  { r, x, z, precondition, multiply }: LinearSystem,
): (reduction: number) => boolean {
  const [shadow, p, v, t] = [0, 1, 2, 3].map(() => r.map(() => system.newState()));
  const [alpha, beta, omega] = [0, 1, 2].map(() => system.scalar());
  const assign = (build: (at: (block: Block) => View) => [Block, Expr][]): Pass =>
    system.pass((s) =>
      r.flatMap((_, i) => build((block) => block[i][s]).map(([target, value]): [View, Expr] => [target[i][s], value])),
    );
  const advance = (length: Expr, image: Block): Pass =>
    assign((at) => [
      [x, add(at(x), mul(length, at(z)))],
      [r, sub(at(r), mul(length, at(image)))],
    ]);

  const clear = assign(() => [[x, ZERO]]);
  const restart = assign((at) => [
    [shadow, at(r)],
    [p, at(r)],
  ]);
  const turn = assign((at) => [[p, add(at(r), mul(beta.expr, sub(at(p), mul(omega.expr, at(v)))))]]);
  const [imageOfP, imageOfR] = [sequence([precondition(p), multiply(v)]), sequence([precondition(r), multiply(t)])];
  const [alongP, alongR] = [advance(alpha.expr, v), advance(omega.expr, t)];
  const [rr, shadowR, shadowV, tr, tt] = [
    [r, r],
    [shadow, r],
    [shadow, v],
    [t, r],
    [t, t],
  ].map(([a, b]) => innerProduct(system, a, b));

  return (reduction) => {
    clear();
    let size = rr();
    const goal = size * reduction ** 2;
    let [rho, shadowSize] = [0, 0];
    for (let count = 0; size > goal && count < MAX_ITERATIONS; count++) {
      if (!(Math.abs(rho) > BREAKDOWN * Math.sqrt(size) * Math.sqrt(shadowSize))) {
        restart();
        [rho, shadowSize] = [size, size];
      }
      imageOfP();
      const a = rho / shadowV();
      alpha.set(a);
      alongP();
      if (rr() <= goal) return true;
      imageOfR();
      const w = tr() / tt();
      omega.set(w);
      alongR();
      const nextRho = shadowR();
      beta.set((nextRho / rho) * (a / w));
      turn();
      [rho, size] = [nextRho, rr()];
    }
    return size <= goal;
  };
}
