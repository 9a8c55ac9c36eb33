import type { ReactNode } from "react";
import { LESSONS } from "./catalogue.ts";
import { goTo } from "./navigation.ts";
import "./lessons.css";

export default function LessonsView(): ReactNode {
  return (
    <div className="view lessons">
      <h2>Lessons</h2>
      <p className="quiet">
        Each lesson drives the real views: every number in its text is computed as you go. Arrow keys move on. Your own
        work comes back when you leave.
      </p>
      <ol>
        {LESSONS.map((lesson, k) => (
          <li key={lesson.id}>
            <button type="button" className="choice-card" onClick={() => goTo(lesson, 0)}>
              <span className="lesson-number">{k + 1}</span>
              <span>
                <strong>{lesson.title}</strong> {lesson.summary}
              </span>
            </button>
          </li>
        ))}
      </ol>
    </div>
  );
}
