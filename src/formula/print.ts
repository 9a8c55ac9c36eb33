import { type Expr, fold, VARIABLES } from "./expression.ts";
import { GREEK_NAMES, spellings } from "./greek.ts";

const Binding = { or: -3, and: -2, comparison: -1, sum: 0, product: 1, sign: 2, power: 3, atom: 4 } as const;

interface Printed {
  text: string;
  binding: number;
}

const printed = (text: string, binding: number = Binding.atom): Printed => ({ text, binding });

/** `names` holds those of the axes. */
const variableName = (index: number, names: readonly string[]): string => names[index] ?? VARIABLES[index].name;
const leafName = (expr: Expr, names: readonly string[]): string =>
  expr.op === "variable" ? variableName(VARIABLES.indexOf(expr), names) : expr.name;

/** Text that reads back as the same expression, unless it is cut short at `most` characters. */
export function toText(root: Expr, names: readonly string[], most = Infinity): string {
  const printed = (text: string, binding: number = Binding.atom): Printed => ({
    text: text.length > most ? `${text.slice(0, most)}…` : text,
    binding,
  });
  const wrap = (part: Printed, least: number): string => (part.binding < least ? `(${part.text})` : part.text);
  const list = (parts: Printed[]): string => parts.map(({ text }) => text).join(", ");
  return fold<Printed>(root, (expr, args) => {
    const [a, b] = args;
    switch (expr.op) {
      case "number":
        return printed(String(expr.value), expr.value < 0 ? Binding.sign : Binding.atom);
      case "add":
      case "sub":
        return printed(`${a.text} ${expr.op === "add" ? "+" : "-"} ${wrap(b, Binding.product)}`, Binding.sum);
      case "mul":
      case "div":
        return printed(
          `${wrap(a, Binding.product)}${expr.op === "mul" ? "*" : "/"}${wrap(b, Binding.power)}`,
          Binding.product,
        );
      case "neg":
        return printed(`-${wrap(a, Binding.power)}`, Binding.sign);
      case "pow":
        return printed(`${wrap(a, Binding.atom)}^${wrap(b, Binding.power)}`, Binding.power);
      case "derivative":
        return printed(`(${a.text})_${variableName(expr.value, names)}`);
      case "normal":
        return printed(`${a.text}_n`);
      case "lap":
      case "grad":
      case "divergence":
        return printed(`${expr.op === "divergence" ? "div" : expr.op}(${a.text})`);
      case "vector":
        return printed(`[${list(args)}]`);
      case "dot":
        return printed(`${wrap(a, Binding.product)}·${wrap(b, Binding.power)}`, Binding.product);
      case "norm":
        return printed(`abs(${a.text})`);
      case "compare":
        return printed(`${a.text} ${expr.name} ${b.text}`, Binding.comparison);
      case "and":
      case "or":
        return printed(`${wrap(a, Binding[expr.op])} ${expr.op} ${wrap(b, Binding[expr.op] + 1)}`, Binding[expr.op]);
      case "if":
        return printed(`if(${list(args)})`);
      case "lookup":
        return printed(`${a.text}(${list(args.slice(1))})`);
      case "gate":
        return b;
      case "select":
        return printed(`(H(${a.text})*(${b.text}) + (1 - H(${a.text}))*(${args[2].text}))`);
      case "call":
        return printed(`${expr.name}(${expr.name === "rand" ? "" : list(args)})`);
      default:
        return printed(leafName(expr, names));
    }
  }).text;
}

function wordTex(word: string): string {
  if (word === "eps" || word === "epsilon") return "\\varepsilon";
  if (GREEK_NAMES.has(word)) return `\\${word}`;
  const plain = word.replace(/[^A-Za-z0-9]/g, "");
  return plain.length > 1 ? `\\mathrm{${plain}}` : plain;
}

/** A name in TeX: `k1` is k₁ and `D_u` has a subscript. Only letters and digits get through. */
export function nameTex(name: string): string {
  const [, stem, subscript] = /^([A-Za-z]*)_?(.*)$/s.exec(spellings(name)[0]) ?? [];
  return subscript ? `{${wordTex(stem)}_{${subscript.split("_").map(wordTex).join(",")}}}` : `{${wordTex(stem)}}`;
}

function numberTex(value: number, digits: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "\\mathrm{NaN}" : `${value < 0 ? "-" : ""}\\infty`;
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e6);
  if (isPlain) return String(rounded);
  const [mantissa, exponent] = rounded.toExponential().split("e");
  return `${mantissa}\\times10^{${Number(exponent)}}`;
}

const bracketTex = (text: string): string => (text.includes("\\frac") ? `\\left(${text}\\right)` : `(${text})`);
const wrapTex = (part: Printed, least: number): string => (part.binding < least ? bracketTex(part.text) : part.text);

const listTex = (parts: Printed[]): string => parts.map(({ text }) => text).join(",\\,");

const CALL_TEX: Record<string, string> = { log10: "\\log_{10}", delta: "\\delta", sign: "\\operatorname{sgn}" };
const RELATION_TEX: Record<string, string> = { "<=": "\\le", ">=": "\\ge" };

function callTex(name: string, args: Printed[]): Printed {
  const inside = name === "rand" ? "" : listTex(args);
  if (name === "floor") return printed(`\\left\\lfloor ${inside}\\right\\rfloor`);
  if (name === "sqrt") return printed(`\\sqrt{${inside}}`);
  if (name === "abs") return printed(`\\left|${inside}\\right|`);
  const usual = name.replace(/^a(?=...h$)/, "ar").replace(/^a(?=(sin|cos|tan)$)/, "arc");
  return printed(`${CALL_TEX[name] ?? `\\operatorname{${usual}}`}${bracketTex(inside)}`);
}

/** The slopes of a table are tables too, named k′ or q′₁′₂. */
function tableTex(name: string): string {
  const [own, ...slopes] = name.split("′");
  const axes = slopes.join("").normalize("NFKC").replace(/\D/g, "");
  return nameTex(own) + "'".repeat(slopes.length) + (axes ? `_{${axes}}` : "");
}

/** An if in the last branch goes on as further rows. */
function casesTex(expr: Expr, [test, yes, no]: Printed[]): Printed {
  const [opening, closing] = ["\\begin{cases}", "\\end{cases}"];
  const rest = expr.args[2].op === "if" ? no.text.slice(opening.length) : `${no.text}&\\text{otherwise}${closing}`;
  // The braces keep a row that starts with a square bracket from being the line break's option.
  return printed(`${opening}${yes.text}&${test.text}\\\\{}${rest}`, Binding.sum);
}

function logicTex({ op, args: [first, second] }: Expr, [a, b]: Printed[], textOf: (expr: Expr) => string): Printed {
  const binding = op === "and" ? Binding.and : Binding.or;
  const isChain = op === "and" && first.op === "compare" && second.op === "compare" && first.args[1] === second.args[0];
  if (isChain) return printed(a.text + b.text.slice(textOf(second.args[0]).length), binding);
  return printed(`${wrapTex(a, binding)}\\text{ ${op} }${wrapTex(b, binding + 1)}`, binding);
}

function derivativeTex(expr: Expr, operand: Printed, names: readonly string[]): Printed {
  const letter = expr.op === "normal" ? "n" : nameTex(variableName(expr.value, names)).replace(/^\{(.)\}$/, "$1");
  if (expr.args[0].op === "derivative") return printed(operand.text.replace(/\}$/, `${letter}}`));
  return printed(
    `${["species", "definition"].includes(expr.args[0].op) ? operand.text : bracketTex(operand.text)}_{${letter}}`,
  );
}

/** `digits` is for formulas whose constants were multiplied out, and so are no longer as typed. */
export function toTex(root: Expr, names: readonly string[], digits = 10): string {
  return fold<Printed>(root, (expr, args) => {
    const [a, b] = args;
    switch (expr.op) {
      case "number": {
        const text = numberTex(expr.value, digits);
        return printed(text, /^-|times/.test(text) ? Binding.sign : Binding.atom);
      }
      case "add":
      case "sub": {
        const needsBracket = b.binding === Binding.sum || b.text.startsWith("-");
        return printed(
          `${a.text} ${expr.op === "add" ? "+" : "-"} ${needsBracket ? bracketTex(b.text) : b.text}`,
          Binding.sum,
        );
      }
      case "mul": {
        const right =
          b.text.startsWith("-") || expr.args[1].op === "dot" ? bracketTex(b.text) : wrapTex(b, Binding.product);
        const sign = /^(\{?\d|\\frac)/.test(right) ? " \\cdot " : "\\,";
        return printed(`${wrapTex(a, Binding.product)}${sign}${right}`, Binding.product);
      }
      case "div":
        return printed(`\\frac{${a.text}}{${b.text}}`, Binding.power);
      case "neg":
        return printed(`-${a.text.startsWith("-") ? bracketTex(a.text) : wrapTex(a, Binding.product)}`, Binding.sign);
      case "pow":
        return printed(`{${wrapTex(a, Binding.atom)}}^{${b.text}}`, Binding.power);
      case "derivative":
      case "normal":
        return derivativeTex(expr, a, names);
      case "lap":
      case "grad":
      case "divergence": {
        const symbol = { lap: "\\Delta ", grad: "\\nabla ", divergence: "\\nabla\\!\\cdot\\!" }[expr.op];
        return printed(symbol + wrapTex(a, Binding.atom), Binding.power);
      }
      case "vector":
        return printed(`\\left[${listTex(args)}\\right]`);
      case "dot":
        return printed(`${wrapTex(a, Binding.product)}\\cdot ${wrapTex(b, Binding.power)}`, Binding.product);
      case "norm":
        return callTex("abs", args);
      case "compare":
        return printed(`${a.text} ${RELATION_TEX[expr.name] ?? expr.name} ${b.text}`, Binding.comparison);
      case "and":
      case "or":
        return logicTex(expr, args, (part) => toTex(part, names, digits));
      case "if":
        return casesTex(expr, args);
      case "lookup":
        return printed(tableTex(expr.args[0].name) + bracketTex(listTex(args.slice(1))));
      case "gate":
        return b;
      case "select":
        return printed(`\\begin{cases}${b.text}&${a.text}>0\\\\${args[2].text}&\\text{else}\\end{cases}`, Binding.sum);
      case "call":
        return callTex(expr.name, args);
      default:
        return printed(nameTex(leafName(expr, names)));
    }
  }).text;
}
