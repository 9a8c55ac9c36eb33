/** What a sticky pattern matches at `position`. */
export function matchAt(pattern: RegExp, text: string, position: number): string {
  pattern.lastIndex = position;
  return pattern.exec(text)?.[0] ?? "";
}

/** How a character changes the depth of brackets. */
export const depthChange = (character: string): number =>
  Number("([{".includes(character)) - Number(")]}".includes(character));

/** The position of the bracket that closes the one at `opening`, or −1. */
export function closingOf(text: string, opening: number): number {
  for (let k = opening, depth = 0; k < text.length; k++) {
    depth += depthChange(text[k]);
    if (depth === 0) return k;
  }
  return -1;
}

/** Whether the bracket at `opening` holds a comma of its own. */
export function holdsList(text: string, opening: number): boolean {
  for (let k = opening + 1, depth = 1; k < text.length && depth > 0; k++) {
    depth += depthChange(text[k]);
    if (depth === 1 && text[k] === ",") return true;
  }
  return false;
}
