import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { analyseOnPool } from "../../workers/client.ts";
import { Notice } from "../controls/Notice.tsx";
import { type JobContext, useJob } from "../jobs/useJob.ts";
import { poolSolver } from "../jobs/useStudy.ts";
import { useArrowKeys } from "../shell/presenting.ts";
import { useWork } from "../state/work.ts";
import { LESSONS, type ListedLesson } from "./catalogue.ts";
import { type Laboratory, type Step, sceneWork } from "./lesson.ts";
import { goTo, leaveLesson, NO_GUESS, type Place } from "./navigation.ts";
import "./lessons.css";

interface Telling {
  text: string;
  answer?: number;
}

async function tell(step: Step, context: JobContext<Telling>): Promise<Telling> {
  const analyse: Laboratory["analyse"] = async (name, ...args) => {
    const { value, failure } = await analyseOnPool(context.signal, name, ...args);
    if (failure !== undefined) throw new Error(failure);
    return value;
  };
  const facts = await step.measure({ solve: poolSolver(context), analyse }, sceneWork(step.scene));
  // A worker that died leaves numbers that the words do not fit.
  if (!step.claim(facts))
    return { text: "The runs behind this step did not finish as they should. Reload the page to try again." };
  return { text: step.text(facts), answer: step.question?.answer(facts) };
}

/** Whether the controls have been changed from what the text describes. Where playback rests does not count. */
function useHasStrayed(step: Step): boolean {
  const essence = ({ scenario, view }: ReturnType<typeof sceneWork>): string =>
    JSON.stringify(
      [scenario.problem, scenario.solver, view.page, view.compare, view.convergence, view.stability],
      (key, value) =>
        key === "time"
          ? undefined
          : value?.constructor === Object
            ? Object.fromEntries(Object.entries(value).sort())
            : value,
    );
  return useWork((work) => essence(work) !== essence(sceneWork(step.scene)));
}

function Steps({ lesson, place }: { lesson: ListedLesson; place: Place }): ReactNode {
  const index = Math.min(place.step, lesson.steps.length - 1);
  const step = lesson.steps[index];
  const question = place.guess === null ? step.question : undefined;
  const { value: telling } = useJob<Telling>([lesson.id, index], (context) => tell(step, context));
  const hasStrayed = useHasStrayed(step) && !question;
  const following = LESSONS[LESSONS.indexOf(lesson) + 1];
  const isLast = index === lesson.steps.length - 1 && !question;
  const move = (direction: number): void => {
    if (direction < 0) index > 0 && goTo(lesson, index - 1, NO_GUESS);
    else if (question) goTo(lesson, index, NO_GUESS);
    else if (!isLast) goTo(lesson, index + 1);
    else if (following) goTo(following, 0);
    else leaveLesson();
  };
  useArrowKeys(true, move);
  const answer = telling?.answer === undefined ? undefined : step.question?.options[telling.answer];

  return (
    <section className="lesson" aria-label="Lesson">
      <div className="lesson-body">
        <h2>
          {lesson.title} <span className="quiet">{`${index + 1} of ${lesson.steps.length}`}</span>
          {hasStrayed && (
            <Button variant="subtle" size="compact-xs" onClick={() => goTo(lesson, index, place.guess)}>
              Restore the settings of this text
            </Button>
          )}
        </h2>
        <p className="lesson-text" aria-live="polite" aria-busy={!question && !telling}>
          {!question && answer && (
            <strong>{place.guess === telling?.answer ? `Yes: ${answer}. ` : `The answer: ${answer}. `}</strong>
          )}
          {question?.ask ?? telling?.text ?? <span className="quiet">Computing…</span>}
        </p>
        {question && (
          <fieldset className="lesson-options" aria-label="Your prediction">
            {question.options.map((option, guess) => (
              <Button key={option} variant="default" size="compact-md" onClick={() => goTo(lesson, index, guess)}>
                {option}
              </Button>
            ))}
          </fieldset>
        )}
      </div>
      <div className="lesson-buttons">
        <Button variant="default" size="compact-md" disabled={index === 0} onClick={() => move(-1)}>
          Back
        </Button>
        <Button size="compact-md" onClick={() => move(1)}>
          {question ? "Show me" : !isLast ? "Next" : following ? "Next lesson" : "Finish"}
        </Button>
        <Button variant="subtle" size="compact-sm" onClick={leaveLesson}>
          Leave the lesson
        </Button>
      </div>
    </section>
  );
}

export default function LessonPanel(): ReactNode {
  const place = useWork(({ view }) => view.lesson);
  const lesson = LESSONS.find(({ id }) => id === place?.id);
  if (!place) return null;
  return lesson ? (
    <Steps lesson={lesson} place={place} />
  ) : (
    <Notice cures={[{ label: "See the lessons", apply: leaveLesson }]}>This version has no lesson of that name.</Notice>
  );
}
