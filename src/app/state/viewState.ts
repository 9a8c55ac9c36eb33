import * as z from "zod/mini";
import { MAX_SPECIES } from "../../scenario/limits.ts";
import { BOUNDARY_KINDS, COMPARISONS, type ComparisonId } from "../../scenario/presets/comparisons.ts";
import { customMethod } from "../../scenario/schema.ts";
import { METHOD_IDS } from "../../scenario/types.ts";

// What links, files and storage keep under `view`. Only add keys: a missing or unreadable one gets its default.

export const PAGES = ["compare", "explore", "paper"] as const;

const oneOf = <const T extends string>(options: readonly [T, ...T[]], fallback: T = options[0]) =>
  z.catch(z.enum(options), fallback);
const flag = (fallback = false) => z.catch(z.boolean(), fallback);
const between = (low: number, high: number, fallback: number) =>
  z.catch(z.number().check(z.gte(low), z.lte(high)), fallback);
const whole = (low: number, high: number, fallback: number) =>
  z.catch(z.int().check(z.gte(low), z.lte(high)), fallback);
const maybe = <T extends z.ZodMiniType>(schema: T) => z.catch(z.nullable(schema), null);
const section = <T extends z.core.$ZodShape>(shape: T) => z.catch(z.object(shape), () => z.object(shape).parse({}));

const method = (fallback: MethodChoice) => oneOf([...METHOD_IDS, "custom"], fallback);
const norm = oneOf(["rms", "max"]);
const species = whole(0, MAX_SPECIES - 1, 0);
const slice = section({ axis: whole(0, 2, 2), position: between(0, 1, 0.5) });
/** Where playback rests. Null plays from the start. */
const time = maybe(z.number().check(z.gte(0)));

const compare = section({
  pde: oneOf(["own", ...(Object.keys(COMPARISONS) as ComparisonId[])], "heat-2d"),
  boundary: oneOf(BOUNDARY_KINDS),
  method: method("amf2-radau"),
  cells: whole(8, 768, 96),
  ratio: between(1 / 128, 6, 2),
  correction: flag(),
  timeErrorOnly: flag(),
  norm,
  parameters: z.catch(z.record(z.string(), z.number()), {}),
  species,
  errorScale: oneOf(["log", "signed"]),
  slice,
  time,
});

const fraction = between(0, 1, 0.5);

const explore = section({
  species,
  quantity: oneOf(["value", "error"]),
  picture: oneOf(["heatmap", "surface", "isosurface"]),
  contours: flag(),
  colours: oneOf(["viridis", "magma", "cividis", "grey", "diverging"]),
  range: oneOf(["run", "frame", "fixed"]),
  fixedRange: z.catch(z.tuple([z.number(), z.number()]), [0, 1]),
  slice,
  /** As fractions: of each axis, and of the colour range. */
  probe: z.catch(z.tuple([fraction, fraction, fraction]), [0.4, 0.5, 0.5]),
  isoLevel: fraction,
  upperPlot: oneOf(["across", "up", "probe"]),
  lowerPlot: oneOf(["extremes", "steps", "error"]),
  tool: oneOf(["probe", "brush"]),
  brushValue: maybe(z.number()),
  brushRadius: between(0.01, 0.3, 0.05),
  time,
});

const viewState = section({
  page: oneOf(PAGES),
  compare,
  explore,
  customMethod: maybe(customMethod),
});

export type MethodChoice = (typeof METHOD_IDS)[number] | "custom";
export type ViewState = z.infer<typeof viewState>;
export type Page = ViewState["page"];
export type Slice = z.infer<typeof slice>;

export const readViewState = (stored: unknown): ViewState => viewState.parse(stored);
