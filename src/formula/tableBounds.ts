import { countAlong, type Place, placeOn, type Table, valueAtPlaces } from "./table.ts";

type Range = readonly [low: number, high: number];

const BLOCK = 32;
const blockExtremes = new WeakMap<Table, Range[]>();

/** The least and the largest of each BLOCK values in a row. */
function blocksOf(table: Table): Range[] {
  const blocks =
    blockExtremes.get(table) ??
    Array.from({ length: Math.floor(table.values.length / BLOCK) }, (_, k): Range => {
      const block = table.values.slice(k * BLOCK, (k + 1) * BLOCK);
      return [Math.min(...block), Math.max(...block)];
    });
  blockExtremes.set(table, blocks);
  return blocks;
}

/** The range of a table over a box. Its extremes lie at knots, at corners, or where an edge meets a line of knots. */
export function tableRange(table: Table, a: Range, b: Range): Range {
  const [columns, rows] = [a, b].map((range, axis) => range.map((x) => placeOn(table, axis, x)));
  let [low, high] = [Infinity, -Infinity];
  const include = (least: number, most = least): void => {
    low = Math.min(low, least);
    high = Math.max(high, most);
  };
  const knot = (index: number): Place => ({ index, fraction: 0 });
  const [first, last, width] = [columns[0].index + 1, columns[1].index, countAlong(table, 0)];

  const includeRow = (row: Place): void => {
    for (const column of columns) include(valueAtPlaces(table, column, row));
    if (row.fraction !== 0) {
      for (let i = first; i <= last; i++) include(valueAtPlaces(table, knot(i), row));
      return;
    }
    const end = last + width * row.index;
    const blocks = last - first > BLOCK ? blocksOf(table) : undefined;
    for (let k = first + width * row.index; k <= end; ) {
      if (blocks && k % BLOCK === 0 && k + BLOCK <= end) {
        include(blocks[k / BLOCK][0], blocks[k / BLOCK][1]);
        k += BLOCK;
      } else include(table.values[k++]);
    }
  };

  includeRow(rows[0]);
  for (let j = rows[0].index + 1; j <= rows[1].index; j++) includeRow(knot(j));
  if (rows[1].fraction !== 0 && b[0] !== b[1]) includeRow(rows[1]);
  return [low, high];
}
