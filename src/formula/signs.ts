import { FormulaError, type Span } from "./error.ts";
import { matchAt } from "./scanning.ts";
import { NO_INTEGRALS } from "./unknownWord.ts";

/** A token that means the same whatever is declared. */
export type Sign =
  | { kind: "number" | "superscript"; value: number }
  | { kind: "operator"; name: "lap" | "div" | "grad"; times?: number }
  /** `mark` is the sign in its usual form. */
  | { kind: "(" | ")" | "*" | "relation"; mark: string }
  /** `at` is the bar of u|_{x=0}. */
  | { kind: "+" | "-" | "/" | "^" | "," | "=" | "|" | "√" | "and" | "or" | "at" };

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const readSuperscript = (text: string): number =>
  Number([...text].map((character) => (character === "⁻" ? "-" : SUPERSCRIPTS.indexOf(character))).join(""));

const RULES: [RegExp, (text: string) => Sign][] = [
  [/(\d+\.?\d*|\.\d+)([eE][-+−–]?\d+)?/y, (text) => ({ kind: "number", value: Number(text.replace(/[−–]/, "-")) })],
  [/⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+/y, (text) => ({ kind: "superscript", value: readSuperscript(text) })],
  [/[Δ∆](²|\^2(?![\d.]))|∇(⁴|\^4(?![\d.]))/y, () => ({ kind: "operator", name: "lap", times: 2 })],
  [/[Δ∆]|∇(²|\^2)/y, () => ({ kind: "operator", name: "lap" })],
  [/∇\s*[·⋅∙•]/y, () => ({ kind: "operator", name: "div" })],
  [/∇/y, () => ({ kind: "operator", name: "grad" })],
  [/\^|\*\*/y, () => ({ kind: "^" })],
  [/[*·⋅∙•×]/y, (text) => ({ kind: "*", mark: text.replace(/[⋅∙•]/, "·") })],
  [/[-−–]/y, () => ({ kind: "-" })],
  [/[<>]=?/y, (mark) => ({ kind: "relation", mark })],
  [/[≤⩽≥⩾]/y, (text) => ({ kind: "relation", mark: /[≤⩽]/.test(text) ? "<=" : ">=" })],
  [/[∧∨]/y, (text) => ({ kind: text === "∧" ? "and" : "or" })],
  [/\|\s*_(?=[{(])/y, () => ({ kind: "at" })],
  [/[|‖]/y, () => ({ kind: "|" })],
  [/[([{]/y, (mark) => ({ kind: "(", mark })],
  [/[)\]}]/y, (mark) => ({ kind: ")", mark })],
  [/[+/,=√]/y, (text) => ({ kind: text as "+" })],
];

/** After a comparison, || between spaces is `or`. */
export function signAt(text: string, start: number, hasCompared: boolean): (Sign & Span) | undefined {
  if (hasCompared && matchAt(/(?<=\s)\|\|\s/y, text, start)) return { kind: "or", start, end: start + 2 };
  for (const [pattern, read] of RULES) {
    const matched = matchAt(pattern, text, start);
    if (matched) return { ...read(matched), start, end: start + matched.length };
  }
  return undefined;
}

export function strayCharacter(text: string, start: number, [x = "x"]: readonly string[]): FormulaError {
  const character = String.fromCodePoint(text.codePointAt(start) ?? 0);
  const hints: [string, string][] = [
    ["∫∬∮", ` ${NO_INTEGRALS}`],
    ["∂'′", ` Write a derivative as u_${x}, ∂_${x} u or ∂u/∂${x}.`],
    ["≠!", " Compare with <, <=, > or >=."],
    ["%", " For a remainder, write mod(a, b)."],
    ["?:", " Write a choice as if(condition, a, b)."],
  ];
  const hint = hints.find(([characters]) => characters.includes(character))?.[1] ?? "";
  const message = character === "∂" ? "This ∂ starts no derivative." : `"${character}" has no meaning in a formula.`;
  return new FormulaError(message + hint, { start, end: start + character.length });
}
