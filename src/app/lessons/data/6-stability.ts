import { magnitude } from "../../../analysis/complex.ts";
import { stabilityFunction } from "../../../analysis/stabilityFunction.ts";
import { presetById } from "../../../scenario/presets/gallery.ts";
import { fixed, rounded } from "../../format.ts";
import { nearestIndex } from "../../nearest.ts";
import type { Work } from "../../state/work.ts";
import { type Laboratory, type Lesson, type Scene, step } from "../lesson.ts";
import { spectrumIn } from "../measures.ts";

const METHOD = "amf2-radau";
const [flat, solid] = ["drift-2d", "drift-3d"].map((id) => presetById(id).scenario);

const plane = (parts: number): Scene => ({
  page: "stability",
  scenario: parts === 2 ? flat : solid,
  stability: { parts, methods: [METHOD, "radau"] },
});

async function verdicts(laboratory: Laboratory, { scenario, view }: Work): Promise<{ wedge: number; growth: number }> {
  const wedge = await laboratory.analyse("wedgeAngle", METHOD, view.stability.parts);
  return { wedge: wedge ?? 0, growth: await laboratory.analyse("largestGrowth", METHOD, spectrumIn(scenario)) };
}

const lesson: Lesson = {
  title: "Stability in 2D and 3D",
  summary: "Two parts are safe for any step. With three, advection can blow up.",
  steps: [
    step({
      scene: plane(2),
      measure: verdicts,
      text: ({ wedge, growth }) =>
        `One step multiplies each mode by a number R, which depends on z = τλ of each part. Blue is damped, and red grows. With two parts, AMF₂-Rad is stable within ${rounded(wedge)}° of the negative axis: the whole left half-plane, like the unsplit method on the right. The marks are a pulse carried at five cells a step; its largest |R| is ${rounded(growth)}.`,
      claim: ({ wedge, growth }) => wedge === 90 && growth < 1 + 1e-12,
    }),
    step({
      question: {
        ask: "In 3D there are three parts. How much of the left half-plane stays stable?",
        options: ["all of it", "a wedge of 45°", "only the real axis"],
        answer: ({ wedge }) => nearestIndex([90, 45, 0], wedge),
      },
      scene: plane(3),
      measure: verdicts,
      text: ({ wedge, growth }) =>
        `The wedge narrows to ${rounded(wedge)}°, while the unsplit method keeps all it had. Diffusion lies on the negative axis, and is safe. Advection lies along the imaginary axis, outside the wedge: the same pulse in 3D has a mode with |R| = ${fixed(growth, 2)}.`,
      claim: ({ wedge, growth }) => Math.abs(wedge - 45) < 0.1 && growth > 1.5,
    }),
    step({
      scene: { page: "explore", scenario: solid },
      async measure({ solve }) {
        const [stable, unstable] = await Promise.all(
          [flat, solid].map(({ problem, solver }) => solve({ problem, solver })),
        );
        return {
          size: stable.failure === undefined ? stable.finalSize : Infinity,
          time: Number(/t = ([\d.]+)/.exec(unstable.failure ?? "")?.[1]),
        };
      },
      text: ({ size, time }) =>
        `Here is that run. The unstable modes take over within a few steps, and by t = ${rounded(time)} the numbers are too large to go on. Its 2D twin, with the same steps, ends below ${rounded(1.05 * size, 2)}. Shorter steps or more diffusion bring the modes back into the blue; try the slider d.`,
      claim: ({ size, time }) => size < 1 && time > 0,
    }),
    step({
      question: {
        ask: "Back to two parts, and pure diffusion. A mode is very stiff along both axes. What does one step do to it?",
        options: ["wipes it out", "halves it", "leaves it as it is"],
        answer: ([split]) => nearestIndex([0, 0.5, 1], split),
      },
      scene: {
        page: "stability",
        scenario: flat,
        stability: { plane: "real", overlay: false, methods: [METHOD, "radau"] },
      },
      measure: async () =>
        ([METHOD, "radau"] as const).map((method) =>
          magnitude(
            stabilityFunction(method)([
              [-1e5, 0],
              [-1e5, 0],
            ]),
          ),
        ),
      text: ([split, unsplit]) =>
        `In the top right corner |R| is ${fixed(split, 5)}, where the unsplit method has ${fixed(unsplit, 5)}. Stable does not mean damped. That is why a rough start leaves ripples under long steps, and why an error made in a corner stays there.`,
      claim: ([split, unsplit]) => split > 0.999 && split < 1 && unsplit < 1e-4,
    }),
  ],
};

export default lesson;
