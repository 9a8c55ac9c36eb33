import { closingBracket } from "./cursor.ts";
import { FormulaError } from "./error.ts";
import type { Parser } from "./parser.ts";
import { between, joined, type Phrase, scalar } from "./phrase.ts";

const both = (op: "and" | "or", a: Phrase, b: Phrase): Phrase => joined(op, [a, b], between(a, b), "scalar");

/** Whether the next bracket holds a comparison, other than in an `if` of its own. */
function opensCondition({ tokens, position }: Parser): boolean {
  for (let k = position, closing = closingBracket(tokens, position); k < closing; k++) {
    const token = tokens[k];
    if (token.kind === "relation") return true;
    if (token.kind === "function" && token.name === "if") k = Math.max(k, closingBracket(tokens, k + 1));
  }
  return false;
}

/** a < b, a chain such as 0 < x <= 1, or a condition in brackets. */
function comparison(parser: Parser): Phrase {
  const opening = opensCondition(parser) && parser.accept("(");
  if (opening) {
    const inner = parser.nested("bracket", opening, () => condition(parser));
    return { ...inner, ...between(opening, parser.close(opening)) };
  }
  const links: Phrase[] = [];
  let left = scalar(parser.sum());
  for (let relation = parser.accept("relation"); relation; relation = parser.accept("relation")) {
    const right = scalar(parser.sum());
    links.push(joined("compare", [left, right], between(left, right), "scalar", relation.mark));
    left = right;
  }
  if (parser.next.kind === "=")
    throw new FormulaError("A condition cannot ask for equality. Compare with <, <=, > or >=.", parser.next);
  if (!links.length) throw new FormulaError("A condition compares two formulas with <, <=, > or >=.", left);
  return links.reduce((a, b) => both("and", a, b));
}

/** Comparisons joined by `and`, which binds first, and `or`. */
export function condition(parser: Parser): Phrase {
  const row = (op: "and" | "or", part: () => Phrase): Phrase => {
    let left = part();
    while (parser.accept(op)) left = both(op, left, part());
    return left;
  };
  return row("or", () => row("and", () => comparison(parser)));
}
