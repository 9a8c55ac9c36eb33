import { contains, type Expr } from "./expression.ts";

export const isSum = ({ op }: Expr): boolean => op === "add" || op === "sub" || op === "neg";

export const isDerivative = ({ op }: Expr): boolean => op === "derivative";
export const holdsDerivative = (expr: Expr): boolean => contains(expr, isDerivative);

// A parameter may hide a function, and then has its name.
export const isDelta = ({ op, name }: Expr): boolean => op === "call" && name === "delta";
export const isRandom = ({ op, name }: Expr): boolean => op === "call" && name === "rand";
