import { expect, test } from "vitest";
import { NEW_SLIDER, withTypedValue } from "../../src/scenario/parameters.ts";

test.each([
  [NEW_SLIDER, 2.3e-5, [0, 4.6e-5]],
  [NEW_SLIDER, -1e-4, [-2e-4, 0]],
  [NEW_SLIDER, 0, [0, 2]],
  [NEW_SLIDER, 0.3, [0, 2]],
  [NEW_SLIDER, 401, [0, 401]],
  [{ value: 1, min: 0, max: 5 }, 1e-5, [0, 5]],
])("%o with %d typed has the range %j", (parameter, value, [min, max]) => {
  expect(withTypedValue(parameter, value)).toEqual({ value, min, max });
});
