import { substitute } from "../formula/algebra.ts";
import { type Expr, nodesOf, Uses } from "../formula/expression.ts";
import { isCostly } from "./instructions.ts";
import { gatheringFactors, separate } from "./separate.ts";
import { type Assignment, shapeOf, type View } from "./view.ts";
import type { Workspace } from "./workspace.ts";

/** In additions. Above it, a formula is cheaper to load from a field than to compute again. */
const FIELD_THRESHOLD = 10;

function innerLoopCost(expr: Expr): number {
  const costOf = (part: Expr): number => (isCostly(part) ? 20 : part.op === "div" || part.name === "sqrt" ? 4 : 1);
  const inner = nodesOf([expr]).filter((part) => part.args.length && part.uses & Uses.x);
  return inner.reduce((cost, part) => cost + costOf(part), 0);
}

interface Table {
  array: View;
  /** Fills the array, unless it is up to date. */
  refresh(): void;
}

/** Evaluates each subexpression that reads no field where it varies: once a run, or once for each time. */
export class Tables {
  private readonly workspace: Workspace;
  private readonly compileFill: (assignment: Assignment) => () => void;
  private readonly byFormula = new Map<Expr, Table>();
  private readonly byArray = new Map<View, Table>();
  private readonly gatherFactors = gatheringFactors();
  private readonly separations = new Map<Expr, Expr>();

  constructor(workspace: Workspace, compileFill: (assignment: Assignment) => () => void) {
    this.workspace = workspace;
    this.compileFill = compileFill;
  }

  /** `root` with loads from tables in it. Whole fields are worth their memory only if they are read `often`. */
  hoist(root: Expr, often: boolean): Expr {
    return substitute(this.gatherFactors(root), (expr) => {
      if (expr.uses & Uses.state) return undefined;
      if (!expr.args.length) return expr;
      const known = this.byFormula.get(expr);
      if (known) return known.array;
      const separated = this.separations.get(expr) ?? separate(expr, (leaf) => this.workspace.rangeOf(leaf));
      this.separations.set(expr, separated);
      const lean = this.withTables(separated, often);
      return often && innerLoopCost(lean) > FIELD_THRESHOLD ? this.tabulate(expr, lean) : lean;
    });
  }

  /** A function that brings the tables in `roots` up to date. */
  refresher(roots: Expr[]): () => void {
    const tables = nodesOf(roots).flatMap((expr) => this.byArray.get(expr) ?? []);
    let revision = -1;
    return () => {
      if (revision === this.workspace.revision) return;
      revision = this.workspace.revision;
      for (const table of tables) table.refresh();
    };
  }

  private withTables(root: Expr, often: boolean): Expr {
    return substitute(root, (expr) => {
      if (expr.args.length === 0) return undefined;
      if (shapeOf(expr) === this.workspace.fullShape) {
        // What stands still in a formula that moves, such as the exp(2x) of a source in 1D.
        const isKept =
          often && root.uses & Uses.time && !(expr.uses & Uses.time) && innerLoopCost(expr) > FIELD_THRESHOLD;
        return isKept ? this.tabulate(expr, expr) : undefined;
      }
      // Even one call outside its loop makes the engine keep a kernel's constants on the stack.
      const isWorthIt = shapeOf(expr) ? !(expr.uses & Uses.time) || isCostly(expr) : often && isCostly(expr);
      return isWorthIt ? this.tabulate(expr, expr) : undefined;
    });
  }

  private tabulate(formula: Expr, value: Expr): View {
    const known = this.byFormula.get(formula);
    if (known) return known.array;
    const array = this.workspace.allocate(shapeOf(formula), formula.uses);
    const fill = this.compileFill([array, value]);
    const inputs = nodesOf([formula]).filter((expr) => expr.op === "load" && expr.uses === Uses.time);
    const filledAt = new Float64Array(inputs.length);
    let filled = false;
    const refresh = (): void => {
      for (let k = 0; k < inputs.length; k++) {
        const now = this.workspace.doubles[inputs[k].value];
        filled &&= filledAt[k] === now;
        filledAt[k] = now;
      }
      if (!filled) fill();
      filled = true;
    };
    this.byFormula.set(formula, { array, refresh });
    this.byArray.set(array, { array, refresh });
    return array;
  }
}
