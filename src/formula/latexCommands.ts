const each = (commands: string, plain: string): [string, string][] => commands.split(" ").map((name) => [name, plain]);

export const THIN_SPACE = "\u2009";

/** Commands that stand for a sign of the plain notation, or for nothing. */
export const SIGNS: ReadonlyMap<string, string> = new Map([
  ...each(", ; : ! > quad qquad enspace thinspace medspace thickspace space", THIN_SPACE),
  [" ", " "],
  ...each("( ) [ ] displaystyle textstyle scriptstyle nonumber notag limits nolimits allowbreak", ""),
  ...each("big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr rm it bf cal", ""),
  ...each("cdot cdotp bullet", "·"),
  ...each("le leq leqslant", "≤"),
  ...each("ge geq geqslant", "≥"),
  ...each("land wedge", "∧"),
  ...each("lor vee", "∨"),
  ...each("{ lbrace lparen", "("),
  ...each("} rbrace rparen rvert rVert rfloor", ")"),
  ...each("lvert lVert", "\\abs("),
  ...each("| vert Vert mid", "|"),
  ...each("Delta varDelta triangle bigtriangleup laplacian", "Δ"),
  ...each("int iint iiint oint", "∫"),
  ...Object.entries({ lfloor: "\\floor(", lbrack: "[", rbrack: "]", lt: "<", gt: ">", ne: "≠", neq: "≠", _: "_" }),
  ...Object.entries({ partial: "∂", nabla: "∇", times: "×", ast: "*", dd: " d" }),
]);

/** Commands that set their argument in another face, which changes no meaning. */
export const FACES: ReadonlySet<string> = new Set(
  `mathrm mathit mathbf mathsf mathcal mathscr mathbb boldsymbol bm pmb vec text textrm textit textbf mbox mathop
  operatorname`.split(/\s+/),
);

/** ū is not u, so an accent becomes part of the name: u_bar. */
export const ACCENTS: ReadonlyMap<string, string> = new Map(
  Object.entries({ dot: "t", ddot: "tt", bar: "bar", overline: "bar", hat: "hat", tilde: "tilde", widetilde: "tilde" }),
);

/** Commands that are dropped with their argument. */
export const ASIDES: ReadonlySet<string> = new Set("tag label hspace phantom color".split(" "));

export const FRACTIONS: ReadonlySet<string> = new Set("frac dfrac tfrac cfrac".split(" "));
