/** The built-in functions of the first release. Where these and the declared names spell a word, that reading stands. */
export const FIRST_FUNCTIONS: ReadonlySet<string> = new Set(
  "sin cos tan asin acos atan sinh cosh tanh exp log sqrt abs min max H rand ln lap div grad".split(" "),
);

/** Each is read as one over the other. */
export const RECIPROCALS: ReadonlyMap<string, string> = new Map(
  Object.entries({ cot: "tan", sec: "cos", csc: "sin", coth: "tanh", csch: "sinh" }),
);

const ALIASES: ReadonlyMap<string, string> = new Map([
  ...Object.entries({ ln: "log", sgn: "sign", arctan2: "atan2", dirac: "delta", heaviside: "H", Heaviside: "H" }),
  ...["sin", "cos", "tan"].flatMap((name): [string, string][] => [
    [`arc${name}`, `a${name}`],
    [`arc${name}h`, `a${name}h`],
    [`ar${name}h`, `a${name}h`],
  ]),
]);

export const ALL_FUNCTIONS: ReadonlySet<string> = new Set([
  ...FIRST_FUNCTIONS,
  ..."erf erfc sech asinh acosh atanh log10 floor sign mod atan2 delta δ if dot".split(" "),
  ...RECIPROCALS.keys(),
  ...ALIASES.keys(),
]);

export const usualName = (name: string): string => (name === "δ" ? "delta" : (ALIASES.get(name) ?? name));

/** Functions of books and other programs. A row of declared names that spells one before a bracket is no product. */
export const BOOK_FUNCTIONS =
  /^((a|ar|arc)(sin|cos|tan|cot|sec|csc)h?|(sec|csc|cosec|cot)h?|sinc|erfc?|sgn|sign|floor|ceil|mod|pow|step|cbrt)$/;
