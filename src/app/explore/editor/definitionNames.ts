import { substitute } from "../../../formula/algebra.ts";
import { orderOf } from "../../../formula/derivative.ts";
import { type Expr, leaf, type Rewrite } from "../../../formula/expression.ts";
import { attempt } from "../../../scenario/error.ts";
import { lowered, readSetting } from "../../../scenario/problemSetting.ts";
import type { ProblemSpec } from "../../../scenario/types.ts";

/** Puts the names of definitions back into a formula. Those with derivatives stay written out, since the splitting cuts them up. */
export function namingDefinitions(spec: ProblemSpec): Rewrite {
  const setting = spec.definitions && attempt(() => readSetting(spec)).value;
  const names = new Map<Expr, Expr>();
  for (const [name, { isVector }] of setting?.definitions ?? []) {
    const named = leaf("definition", name, 0);
    const formula = setting && !isVector ? attempt(() => lowered(named, setting, "equation", name)).value : undefined;
    if (formula?.args.length && orderOf(formula) === 0) names.set(formula, named);
  }
  return (root) => substitute(root, (part) => names.get(part));
}
