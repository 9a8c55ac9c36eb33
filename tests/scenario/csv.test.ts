import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readCsvTable } from "../../src/scenario/csv/table.ts";
import { attempt } from "../../src/scenario/error.ts";
import { readTable } from "../../src/scenario/tables.ts";

const STEEL = { axes: [[-20, 0.5, 1200]], values: [54.25, 1e-3, 27] };
const PLAIN = "T,k\n-20,54.25\n0.5,1e-3\n1200,27\n";
const GRID = {
  axes: [
    [0, 1],
    [10, 20, 30],
  ],
  values: [1, 2, 3, 4, 5, 6],
};

describe("a curve, as people save it", () => {
  test.each([
    ["commas", PLAIN],
    ["no header", PLAIN.slice(4)],
    ["semicolons and decimal commas", "T;k\r\n-20;54,25\r\n0,5;1,0E-03\r\n1.200;27\r\n"],
    ["tabs from a spreadsheet", "T in °C\tk\n−20\t54.25\n0.5\t0.001\n1,200\t27"],
    ["spaces, from Fortran", "  -2.0D+01   5.425D+01\n   .5  1.0d-3\n  1200.  +27\n"],
    ["spaces and decimal commas", "-20 54,25\n0,5 0,001\n1200 27"],
    ["a space after each comma", PLAIN.replaceAll(",", ", ")],
    ["quotes", '"T, in C","k"\n"-20","54,25"\n"0,5", "0,001"\n"1 200","27"'],
    ["a title and comments", `"Steel 304, 2024 run\n2024 data\nPoints,3\n# a, "b\n${PLAIN}% checked\nSource: made up`],
    ["empty rows and trailing separators", `,,\n${PLAIN.replaceAll("\n", ",,\n\n,,\n")}`],
    ["a column of remarks", "T,k,note\n-20,54.25,cold\n0.5,1e-3\n1200,27,run 2"],
    ["empty columns", ",T,,k\n,-20,,54.25\n,0.5,,1e-3\n,1200,,27"],
    ["falling rows and old line ends", "1200,27\r0.5,1e-3\r-20,54.25\r"],
    ["a declared separator", `sep=:\n${PLAIN.replaceAll(",", ":")}`],
    ["the row numbers of pandas", ",T,k\n0,-20,54.25\n1,0.5,1e-3\n2,1200,27"],
    ["Markdown", "| T | k |\n|--:|---|\n| -20 | 54.25 |\n| 0.5 | 1e-3 |\n| 1200 | 27 |"],
    ["UTF-16", Buffer.from(`\ufeff${PLAIN}`, "utf16le")],
    ["Windows-1252", Buffer.from(`\xb0C${PLAIN.replace("-20", "\x9620")}`, "latin1")],
  ])("%s", (_, content) => expect(readCsvTable(content).table).toEqual(STEEL));

  test("says what it skipped and what it decided", () => {
    expect(readCsvTable("Steel\nT;k\nK;W/m/K\n2;1,234\n3;5\n1;6")).toEqual({
      table: { axes: [[1, 2, 3]], values: [6, 1.234, 5] },
      headings: ["T", "k"],
      notes: [
        'Skipped as text: row 1, "Steel"; row 3, "K;W/m/K".',
        '"1,234" in row 4 was read as 1.234, not as 1234.',
        "The rows were sorted by their first column, which turns back at row 6.",
      ],
    });
  });
});

test.each([
  ["three columns", "x,y,h\n0,10,1\n1,10,2\n0,20,3\n1,20,4\n0,30,5\n1,30,6"],
  ["three columns in any order", "1 30 6\n0 10 1\n0 20 3\n\n0 30 5\n1 10 2\n1 20 4"],
  ["a matrix", ",0,1\n10,1,2\n20,3,4\n30,5,6"],
  ["a matrix with a label, and falling axes", "Heights\ny\\x;1;0\n30;6;5\n20;4;3\n10;2;1"],
  ["a matrix between spaces", "    0  1\n10  1  2\n20  3  4\n30  5  6"],
])("a grid as %s", (_, content) => expect(readCsvTable(content).table).toEqual(GRID));

test.each([
  ["0\t1,234\n1\t2,500", /^Row 1, column 2: "1,234" may mean 1.234 or 1234/],
  ["1.000;3\n2.000;4", /^Row 1, column 1: "1.000" may mean 1 or 1000/],
  ["0;0.5\n1;2,5", /^Row 2, column 2: "2,5" has a decimal comma, but "0.5" in row 1/],
  ["1 250,5\n2 350,6", /^Row 1: .* at its comma or at its space/],
  ["t,u\n0,1\n\n1,n/a\n2,3", /^Row 4, column 2: "n\/a" is not a number/],
  ["O.5,1\n1,2\n2,3", /^Row 1, column 1: "O.5" is not a number/],
  ["0,1\n1,2\n#N/A,3", /^Row 3, column 1: "#N\/A"/],
  ["0,1\n1,2\nTotal,3", /^Row 3, column 1: "Total"/],
  ["0 s,1 K\n1,2\n2,3", /^Row 1, column 1: .*Units belong in the header/],
  ['0,1\n1,2\n2,"35', /^Row 3, column 2: .*quote is not closed/],
  ["day,T\n2024-01-01 06:00,3.5\n2024-01-02 06:00,4", /^Row 2, column 1: "2024-01-01 06:00" is a date/],
  ["1.2.2024;3,5\n2.2.2024;4", /^Row 1, column 1: "1.2.2024" is a date/],
  ["0,1\n,2\n2,3", /^Row 2, column 1: The cell is empty/],
  ["0,\n1,2\n2,3", /^Row 1: It has 1 cell, and the others have 2/],
  ["0,1\n1,2,5\n2,3", /^Row 2: It has 3 cells.*comma inside a number/],
  ["0,1\n1,1e999", /^Row 2, column 2: .*too large/],
  ["0,1\n1,2\n1.0,3", /^Row 3: The abscissa 1 repeats that of row 2/],
  ["0,0,1\n1,0,2\n0,1,3", /grid point \(1, 1\).*row 2.*row 3.*top left cell empty/],
  ["0,0,1\n1,0,2\n0,0,3", /^Row 3: The point \(0, 0\) repeats that of row 1/],
  [",0,1\n1,0,2\n0,1,3\n1,1,4", /^Row 4: .*Row 1 .* top of a matrix/],
  ["t,a,b,c\n0,1,2,3\n1,2,3,4\n2,3,4,5", /^Row 2: There are 4 columns/],
  ["x,y,h\nNaN,0,1\n1,0,2\n0,1,3\n1,1,4", /^Row 2, column 1: "NaN"/],
  [",?,1,2\n0,1,2,3\n1,4,5,6", /^Row 1, column 2: "\?"/],
  ["h,T\n0,12,5\n36,13,25", /^Row 2: It has 3 cells under the 2 headings of row 1. A comma inside/],
  ["lat,lon\n52.5,13.4\n\nhour,temp\n0,5\n1,6", /^Row 4: This is text, but the data began at row 2/],
  ["T\n1\n2", /^Row 2: There is only one column/],
  ["t,u\n1,2", /^Row 2: This is the only row/],
  ["nothing, here", /No rows of numbers/],
  ["PK\x03\x04", /Save the sheet as CSV/],
])("%j is refused by its row and cause", (content, cause) => expect(() => readCsvTable(content)).toThrow(cause));

test("a table past the limit is refused", () => {
  expect(() => readCsvTable("1,2\n".repeat(300_001))).toThrow(/limit of 300,000 numbers/);
});

const number = fc.double({ min: -1e12, max: 1e12, noNaN: true }).map((value) => value + 0);
const points = fc.uniqueArray(fc.tuple(number, number), { minLength: 2, maxLength: 12, selector: ([x]) => x });
const dialect = fc.constantFrom([",", "."], [";", ","], ["\t", "."], ["\t", ","], [" ", "."], [";", "."]);
const written = (rows, [separator, mark]) =>
  rows.map((row) => row.map((value) => value.toExponential(16).replace(".", mark)).join(separator)).join("\n");

test("any curve reads back exactly in each dialect", () => {
  fc.assert(
    fc.property(points, dialect, (rows, marks) => {
      const { axes, values } = readCsvTable(written(rows, marks)).table;
      expect(axes[0].map((x, k) => [x, values[k]])).toEqual(rows.toSorted(([a], [b]) => a - b));
    }),
  );
});

test("a mutated table gives a sound table that accounts for every line, or a located message", () => {
  const samples = [PLAIN, "T;k\n1;2,5\n2;3,5\n3;4\n", ",0,1\n10,1,2\n20,3,4\n", "0 0 1\n1 0 2\n0 1 3\n1 1 4\n"];
  const edit = fc.tuple(fc.nat(40), fc.nat(2), fc.constantFrom("", ...',;\t "\n#.-e1x|:', "1e999", "\r"));
  fc.assert(
    fc.property(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 3 }), (sample, edits) => {
      const text = edits.reduce((old, [at, cut, put]) => old.slice(0, at) + put + old.slice(at + cut), sample);
      const { value: read, mistake } = attempt(() => readCsvTable(text));
      if (mistake) return void expect(mistake.reason).toMatch(/^(Row \d|No row)/);
      const { axes, values } = readTable(read.table, "");
      const lines = text.split(/[\r\n]/).filter((line) => /[^\s,;"|]/.test(line)).length;
      const skipped = read.notes.find((note) => note.startsWith("Skipped"))?.match(/row \d+, "/g).length ?? 0;
      const ofData = [values.length, ...(axes[1] ? [axes[1].length + 1] : [])];
      expect(values.every(Number.isFinite)).toBe(true);
      expect(ofData, text).toContain(lines - skipped - (read.headings ? 1 : 0));
    }),
    { numRuns: 1500 },
  );
});
