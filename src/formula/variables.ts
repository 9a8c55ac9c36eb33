import { AXIS_NAMES } from "./expression.ts";
import { spellings } from "./greek.ts";

/** A variable to differentiate by: a coordinate's name as declared, t, the normal n, or an x, y or z that is missing. */
export interface Variable {
  name: string;
  end: number;
}

/** The variable that starts at `position`: the longest, if several do. */
export function variableAt(text: string, position: number, axes: readonly string[]): Variable | undefined {
  const names = [...axes, ...AXIS_NAMES, "t", "n"];
  const waysOf = (name: string): string[] => spellings(name).flatMap((one) => [one, one.replace(/\d+$/, "_$&")]);
  const longest = Math.max(...names.flatMap(waysOf).map(({ length }) => length));
  for (let end = Math.min(text.length, position + longest); end > position; end--) {
    const spelt = spellings(text.slice(position, end));
    const name = names.find((one) => waysOf(one).some((spelling) => spelt.includes(spelling)));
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
