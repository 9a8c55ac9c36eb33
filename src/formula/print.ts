import { type Expr, fold, VARIABLES } from "./expression.ts";
import { GREEK_NAMES, spellings } from "./greek.ts";

const Binding = { sum: 0, product: 1, sign: 2, power: 3, atom: 4 } as const;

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
      case "gate":
        return b;
      case "select":
        return printed(`(H(${a.text})*(${b.text}) + (1 - H(${a.text}))*(${args[2].text}))`);
      case "call":
        return printed(`${expr.name}(${expr.name === "rand" ? "" : args.map((arg) => arg.text).join(", ")})`);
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

function callTex(name: string, args: Printed[]): Printed {
  const inside = name === "rand" ? "" : args.map((arg) => arg.text).join(",\\,");
  if (name === "sqrt") return printed(`\\sqrt{${inside}}`);
  if (name === "abs") return printed(`\\left|${inside}\\right|`);
  return printed(`\\operatorname{${name.replace(/^a(?=sin|cos|tan)/, "arc")}}${bracketTex(inside)}`);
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
        const right = b.text.startsWith("-") ? bracketTex(b.text) : wrapTex(b, Binding.product);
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
