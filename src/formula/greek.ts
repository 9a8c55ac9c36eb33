const LETTERS = "αβγδεζηθικλμνξπρστυφχψωΓΘΛΞΠΣΦΨΩ";
const NAMES = `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau
  upsilon phi chi psi omega Gamma Theta Lambda Xi Pi Sigma Phi Psi Omega`.split(/\s+/);

export const GREEK_NAMES: ReadonlySet<string> = new Set(NAMES);

/** Letters that PDF viewers and keyboards deliver as look-alike code points. */
const VARIANTS: Record<string, string> = { ϵ: "ε", µ: "μ", ϕ: "φ", ϑ: "θ", ϱ: "ρ" };

const LETTER = `A-Za-z${LETTERS}${Object.keys(VARIANTS).join("")}`;
export const NAME_PATTERN = `[${LETTER}][${LETTER}0-9_]*`;
/** A whole name that a problem may declare. */
export const NAME = new RegExp(`^(?=.{1,64}$)${NAME_PATTERN}$`);

/** The ways to write a name in Latin letters: only ε has two. */
export function spellings(name: string): string[] {
  if (/^\w*$/.test(name)) return [name];
  const letters = [...name].map((letter) => VARIANTS[letter] ?? letter);
  const spell = (epsilon: string): string =>
    letters.map((letter) => (letter === "ε" ? epsilon : (NAMES[LETTERS.indexOf(letter)] ?? letter))).join("");
  return [...new Set([spell("eps"), spell("epsilon")])];
}

const SUBSCRIPTED = new RegExp(
  `^(${NAMES.join("|")}|eps|[A-Za-z]+(?=\\d+$)|[A-Za-z](?=[A-Za-z\\d]{1,3}$))([A-Za-z\\d]+)$`,
);

/** A name in Latin letters as a book would set it: `k1` as k_1, and `cp` as c_p. */
export const subscripted = (name: string): string =>
  GREEK_NAMES.has(name) || name === "eps" ? name : name.replace(SUBSCRIPTED, "$1_$2");
