const FIRST_SHOWN_MS = 500;
const REDRAW_MS = 100;
const BAR_WIDTH = 30;

/** Control characters in a title or a key would be commands to the terminal. */
export const printable = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, "\ufffd");

export function formatTable(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (row: readonly string[]): string =>
    row.map((cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[column]))).join("  ");
  return rows.map((row) => line(row).trimEnd()).join("\n");
}

/** Runs `work` with a progress bar on standard error, if that is a terminal and the work takes a while. */
export async function withProgress<T>(
  work: (show: (fraction: number, label: string) => void) => T | Promise<T>,
): Promise<T> {
  let due = performance.now() + FIRST_SHOWN_MS;
  let shown = false;
  try {
    return await work((fraction, label) => {
      if (!process.stderr.isTTY || performance.now() < due) return;
      [due, shown] = [performance.now() + REDRAW_MS, true];
      const bar = "█".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, "·");
      process.stderr.write(`\r\x1b[K${bar} ${Math.floor(100 * fraction)}%  ${label}`);
    });
  } finally {
    if (shown) process.stderr.write("\r\x1b[K");
  }
}
