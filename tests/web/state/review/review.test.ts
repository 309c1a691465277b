import { expect, test } from "vitest";
import { cancellation } from "../../../../wasm/src/worker/failure.ts";
import { Edits } from "../../../../web/src/state/review/edits.ts";
import { Review } from "../../../../web/src/state/review/review.ts";

const result = {
  settings: {},
  source: { duration: 60 },
  ...Object.fromEntries(
    ["estimates", "beats", "rejectedBeats", "breaths", "pauses", "warnings"].map((list) => [list, []]),
  ),
};

const reviewWith = (call) => new Review({ worker: { call } }, result, new Edits({}), async () => {});

test("cancelling an analysis spares the notes that were typed while it ran", async () => {
  const review = reviewWith(async (task, [settings], run) => {
    if (task !== "analyze") return { ...result, settings };
    await new Promise((resolve) => run.signal.addEventListener("abort", resolve));
    throw cancellation();
  });
  const correcting = review.correct({ night: true });
  await expect.poll(() => review.progress).toBe(0);
  review.draftNotes("Coughed twice");
  const settling = review.settle();
  review.cancel();
  await settling;
  expect([await correcting, review.result.settings]).toEqual([false, { notes: "Coughed twice" }]);
});

test("notes that the worker failed to take stay in their field, unsaved", async () => {
  const review = reviewWith(() => Promise.reject(new Error("out of memory")));
  review.draftNotes("Coughed twice");
  await review.settle();
  expect([review.notes, review.unsaved]).toEqual(["Coughed twice", true]);
});

test("going on applies the phases that are typed, and keeps an unfinished one in its form, unsaved", async () => {
  const review = reviewWith(async (_, [settings]) => ({ ...result, settings }));
  const { typed } = review.edits;
  typed.phases = [{ name: " rest ", from: "0", to: "0:50" }];
  expect(review.unsaved).toBe(true);
  await review.settle();
  const phases = [{ name: "rest", start: 0, end: 50 }];
  expect([review.result.settings, typed.phases]).toEqual([{ phases }, undefined]);

  review.edits.markSaved();
  typed.phases = [{ name: "task", from: "0:50", to: "" }];
  await review.settle();
  expect([review.result.settings, review.edits.isUnfinished, review.unsaved]).toEqual([
    { phases },
    true,
    true,
  ]);
});
