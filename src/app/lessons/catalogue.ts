import type { Lesson } from "./lesson.ts";

const FILES = import.meta.glob<Lesson>("./data/*.ts", { eager: true, import: "default" });

/** Each file in data/ is a lesson. Its number gives its place, and the rest of its name is its id in links. */
export const LESSONS = Object.entries(FILES)
  .sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }))
  .map(([path, lesson]) => ({ ...lesson, id: path.replace(/^.*\/\d+-|\.ts$/g, "") }));
