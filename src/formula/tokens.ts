import { FormulaError, type Span } from "./error.ts";
import { NAME_PATTERN } from "./greek.ts";
import { type Meaning, NO_INTEGRALS, type Scope, wordReader } from "./names.ts";

const MAX_FORMULA_LENGTH = 4000;

type Lexeme =
  | Meaning
  | { kind: "number" | "superscript"; value: number }
  | { kind: "suffix"; suffix: string }
  | { kind: "operator"; name: "lap" | "div" | "grad" }
  | { kind: "+" | "-" | "*" | "/" | "^" | "(" | ")" | "," | "=" | "end" };

export type Token = Lexeme & Span;

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const readSuperscript = (text: string): number =>
  Number([...text].map((character) => (character === "⁻" ? "-" : SUPERSCRIPTS.indexOf(character))).join(""));

const RULES: [RegExp, (text: string) => Lexeme][] = [
  [/(\d+\.?\d*|\.\d+)([eE][-+−–]?\d+)?/y, (text) => ({ kind: "number", value: Number(text.replace(/[−–]/, "-")) })],
  [/⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+/y, (text) => ({ kind: "superscript", value: readSuperscript(text) })],
  [/_[A-Za-z0-9_]*/y, (text) => ({ kind: "suffix", suffix: text.slice(1) })],
  [/[Δ∆]|∇(²|\^2)/y, () => ({ kind: "operator", name: "lap" })],
  [/∇\s*[·⋅∙]/y, () => ({ kind: "operator", name: "div" })],
  [/∇/y, () => ({ kind: "operator", name: "grad" })],
  [/\^|\*\*/y, () => ({ kind: "^" })],
  [/[*·⋅∙×]/y, () => ({ kind: "*" })],
  [/[-−–]/y, () => ({ kind: "-" })],
  [/[+/(),=]/y, (text) => ({ kind: text as "+" })],
];
const WORD = new RegExp(NAME_PATTERN, "y");
const BLANKS = /[\s\u200b]*/y;

function matchAt(pattern: RegExp, text: string, position: number): string {
  pattern.lastIndex = position;
  return pattern.exec(text)?.[0] ?? "";
}

function strayCharacter(text: string, start: number): FormulaError {
  const character = String.fromCodePoint(text.codePointAt(start) ?? 0);
  const hints: [string, string][] = [
    ["[]{}", " Use round brackets."],
    ["|", " Write abs(…)."],
    ["<>≤≥", " Write a condition with the step H(…)."],
    ["∫∬∮", ` ${NO_INTEGRALS}`],
    ["√", " Write sqrt(…)."],
    ["∂'′", " Write a derivative as u_x."],
  ];
  const hint = hints.find(([characters]) => characters.includes(character))?.[1] ?? "";
  return new FormulaError(`"${character}" has no meaning in a formula.${hint}`, {
    start,
    end: start + character.length,
  });
}

/** The tokens of `text` from position `from` on. Words are already split into known names. */
export function tokenize(text: string, scope: Scope, from = 0): Token[] {
  if (text.length > MAX_FORMULA_LENGTH) {
    const message = `The formula has ${text.length} characters; the limit is ${MAX_FORMULA_LENGTH}.`;
    throw new FormulaError(message, { start: MAX_FORMULA_LENGTH, end: text.length });
  }
  const readWord = wordReader(scope);
  const skipBlanks = (position: number): number => position + matchAt(BLANKS, text, position).length;
  const tokens: Token[] = [];
  for (let start = skipBlanks(from); start < text.length; start = skipBlanks(tokens[tokens.length - 1].end)) {
    const word = matchAt(WORD, text, start);
    if (word) {
      tokens.push(...readWord(word, start, text[skipBlanks(start + word.length)] === "("));
      continue;
    }
    const rule = RULES.find(([pattern]) => matchAt(pattern, text, start));
    if (!rule) throw strayCharacter(text, start);
    const matched = matchAt(rule[0], text, start);
    tokens.push({ ...rule[1](matched), start, end: start + matched.length });
  }
  return [...tokens, { kind: "end", start: text.length, end: text.length }];
}
