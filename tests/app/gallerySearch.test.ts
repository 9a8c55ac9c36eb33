import { expect, test } from "vitest";
import { searchGallery } from "../../src/app/explore/gallerySearch.ts";
import { GALLERY, PRESETS } from "../../src/scenario/presets/gallery.ts";

const preset = (id, title, lookFor, ...equations) => ({ id, lookFor, scenario: { title, problem: { equations } } });
const gallery = {
  Waves: [preset("packet", "Schrödinger’s packet", "It tunnels.", "a_t = -b_xx", "b_t = a_xx")],
  Patterns: [
    preset("spots", "Gray–Scott", "Spots divide.", "u_t = d lap(u) - u v^2"),
    preset("phases", "Cahn-Hilliard", "Spots merge.", "c_t = lap(mu)"),
  ],
};

test.each([
  ["  ", ["packet", "spots", "phases"]],
  ["SCHRODINGER'S", ["packet"]],
  ["gray-scott", ["spots"]],
  ["hilliard cahn", ["phases"]],
  ["spots", ["spots", "phases"]],
  ["pattern merge", ["phases"]],
  ["b_t=a_xx", ["packet"]],
  ["lap(u) − u v^2", ["spots"]],
  ["lap(", ["spots", "phases"]],
  ["waves spots", []],
  [".*", []],
])("%j finds %j", (query, ids) => {
  expect(searchGallery(gallery, query).map(({ id }) => id)).toEqual(ids);
});

test("every preset is found by its title and by each of its equations", () => {
  for (const one of PRESETS)
    for (const query of [one.scenario.title, ...one.scenario.problem.equations])
      expect(searchGallery(GALLERY, query)).toContain(one);
});
