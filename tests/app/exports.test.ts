import { expect, test } from "vitest";
import { latexText, toCsv, toLatex } from "../../src/app/saving/tables.ts";

const csvOf = (cell) =>
  toCsv({ header: ["a"], rows: [[cell]] })
    .split("a\r\n")[1]
    .slice(0, -2);

test.each([
  ["=1+1", "'=1+1"],
  [" +SUM(A1)", "' +SUM(A1)"],
  ["-2+3", "'-2+3"],
  ["@cmd", "'@cmd"],
  ["x;=1", `"x;'=1"`],
  ["x\n=1", `"x\n'=1"`],
  ['say "hi", then', '"say ""hi"", then"'],
  ["AMF₂-Rad", "AMF₂-Rad"],
  [{ value: -0.1 - 0.2, text: "-0.3" }, "-0.30000000000000004"],
])("the CSV cell for %j", (cell, expected) => expect(csvOf(cell)).toBe(expected));

test("text stays text in LaTeX", () => {
  expect(latexText("\\input{x} 5% & $a_b$ #1 ^~\n\n")).toBe(
    "\\textbackslash{}input\\{x\\} 5\\% \\& \\$a\\_b\\$ \\#1 \\textasciicircum{}\\textasciitilde{}  ",
  );
  expect(latexText("AMF₂, τ, ε")).toBe("AMF$_2$, $\\tau$, $\\epsilon$");
  expect(toLatex({ header: ["name", "error"], rows: [["[a", { value: 5.38e-4, text: "5.380e-4" }]] }, "")).toContain(
    "{[}a & $5.380 \\times 10^{-4}$ \\\\",
  );
});
