import { AXIS_NAMES } from "./expression.ts";
import { spellings } from "./greek.ts";

/** A variable to differentiate by: a coordinate's name as declared, t, the normal n, or an x, y or z that is missing. */
export interface Variable {
  name: string;
  end: number;
}

const knownSpellings = new WeakMap<readonly string[], Map<string, string>>();

/** Each way to write a variable, with its name. x_1 is x1. */
function spellingsOfVariables(axes: readonly string[]): Map<string, string> {
  const ways = (name: string): [string, string][] =>
    spellings(name).flatMap((one) => [one, one.replace(/\d+$/, "_$&")].map((way): [string, string] => [way, name]));
  const known = knownSpellings.get(axes) ?? new Map([...AXIS_NAMES, "t", "n", ...axes].flatMap(ways));
  knownSpellings.set(axes, known);
  return known;
}

/** The variable that starts at `position`: the longest, if several do. */
export function variableAt(text: string, position: number, axes: readonly string[]): Variable | undefined {
  const known = spellingsOfVariables(axes);
  const longest = Math.max(...[...known.keys()].map(({ length }) => length));
  for (let end = Math.min(text.length, position + longest); end > position; end--) {
    const name = spellings(text.slice(position, end))
      .map((spelling) => known.get(spelling))
      .find(Boolean);
    if (name) return { name, end };
  }
  return undefined;
}

/** The variables that make up a whole subscript, such as `xx`, `rθ` or `x_y`. */
export function variablesOf(subscript: string, axes: readonly string[]): string[] | undefined {
  const names: string[] = [];
  for (let position = 0; position < subscript.length || !names.length; ) {
    const found = variableAt(subscript, position + Number(position > 0 && subscript[position] === "_"), axes);
    if (!found) return undefined;
    names.push(found.name);
    position = found.end;
  }
  return names;
}
