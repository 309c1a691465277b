// The stages, events and oximetry that a sleep laboratory's file brings along.

import type { ScoredNight, SleepStage } from "../../base/night-types.ts";
import type { Checkpoint } from "../../base/progress.ts";
import type { Annotation, Recording } from "../../readers/common/recording.ts";

const EPOCH_S = 30;
/** The shortest event that scorers count. It stands in where a file gives no duration. */
const SHORTEST_EVENT_S = 10;

const STAGE_NAMES: readonly [RegExp, SleepStage][] = [
  [/^(w|wake|awake|0|s0)$/, "W"],
  [/^(r|rem|5)$/, "R"],
  [/^(n|nrem|s)?1$/, "N1"],
  [/^(n|nrem|s)?2$/, "N2"],
  [/^(n|nrem|s)?[34]$/, "N3"],
];
/** Without the word "stage", a bare digit or letter may as well be a trigger or a beat. */
const STAGE_TEXT =
  /^(?:(?:sleep[\s_-]*)?stages?|hypnogram)[\s:_-]*(\w+)|^(?:sleep[\s_-]+)?(n[1-4]|nrem ?[1-4]|(?<=sleep.)s[0-4]|rem|a?wake)(?: sleep)?$/;
const EVENT_TEXT = /apn(o?ea|oe|[eé]e)|hypopn/i;
/** The MIT-BIH Polysomnographic Database notes each epoch's stage, and then codes for what happened in it. */
const EPOCH_NOTES = "st";
const EPOCH_EVENT = /^(H|HA|OA|X|CA|CAA)$/;
/** Apnea-ECG marks each minute A or N. */
const MINUTE_MARKS = "apn";

const OXYGEN_LABEL = /s[pa]\s?o[2₂]|oxygen sat|^o?sat$/i;
const OXYGEN_STEP_S = 10;
/** A probe that is off reads 0, or above 100. */
const OXYGEN_RANGE = { low: 40, high: 100 };
const STEPS_PER_BLOCK = 60;

/** `isStageList` says that the annotation stands among stages, where a bare W or R is one too. */
function stageOf({ text, source }: Annotation, isStageList: boolean): SleepStage | undefined {
  const lower = text.trim().toLowerCase();
  const [, named, bare] = STAGE_TEXT.exec(lower) ?? [];
  const name = (
    named ??
    bare ??
    (source === EPOCH_NOTES || (isStageList && /^[wr]$/.test(lower)) ? lower.split(" ")[0] : "")
  ).replace(" ", "");
  return STAGE_NAMES.find(([pattern]) => pattern.test(name))?.[1];
}

function stagesIn(annotations: readonly Annotation[], duration: number): ScoredNight["stages"] {
  const lists = new Set(annotations.filter((one) => stageOf(one, false)).map(({ source }) => source));
  const marks = annotations.flatMap((one) => {
    const stage = stageOf(one, lists.has(one.source) || /stage|hypno/i.test(one.source ?? ""));
    return stage && one.time < duration ? [{ ...one, stage }] : [];
  });
  // Some files mark only the changes of stage, and then the last lasts to the end.
  const marksChanges = marks.length > 2 && marks.every(({ stage }, i) => stage !== marks[i - 1]?.stage);
  const stages: NonNullable<ScoredNight["stages"]> = [];
  for (const [i, { time, duration: length, source, stage }] of marks.entries()) {
    const next = marks[i + 1]?.time;
    const open =
      source === EPOCH_NOTES ? time + EPOCH_S : (next ?? (marksChanges ? duration : time + EPOCH_S));
    const end = Math.min(length ? time + length : open, next ?? duration, duration);
    const last = stages.at(-1);
    if (last?.stage === stage && time <= last.end + 1) last.end = end;
    else if (end > time) stages.push({ start: time, end, stage });
  }
  return stages.some(({ stage }) => stage !== "W") ? stages : undefined;
}

function eventsIn(annotations: readonly Annotation[], duration: number): ScoredNight["events"] {
  const lengthOf = ({ text, source, duration: length }: Annotation): number => {
    if (source === MINUTE_MARKS) return text === "A" ? 60 : 0;
    if (source === EPOCH_NOTES) return text.split(" ").some((code) => EPOCH_EVENT.test(code)) ? EPOCH_S : 0;
    return EVENT_TEXT.test(text) ? length || SHORTEST_EVENT_S : 0;
  };
  const events = annotations
    .map((one) => ({ start: one.time, end: Math.min(duration, one.time + lengthOf(one)), text: one.text }))
    .filter(({ start, end }) => end > start);
  const isScored = annotations.some(({ source }) => source === MINUTE_MARKS || source === EPOCH_NOTES);
  return isScored || events.length > 0 ? events : undefined;
}

function lowestOxygen(samples: Float32Array): number | null {
  let lowest = Number.POSITIVE_INFINITY;
  for (const sample of samples) {
    const percent = Math.round(10 * sample) / 10;
    if (percent >= OXYGEN_RANGE.low && percent <= OXYGEN_RANGE.high) lowest = Math.min(lowest, percent);
  }
  return Number.isFinite(lowest) ? lowest : null;
}

async function readOxygen(
  recording: Recording,
  givenRate: number | null,
  checkpoint: Checkpoint,
): Promise<ScoredNight["oxygen"]> {
  for (const [index, { label, sampleRate, length }] of recording.channels.entries()) {
    const perStep = OXYGEN_STEP_S * (sampleRate ?? givenRate ?? 0);
    if (!OXYGEN_LABEL.test(label) || !(perStep > 0)) continue;
    const values: (number | null)[] = [];
    const sampleAt = (step: number): number => Math.floor(step * perStep);
    while (sampleAt(values.length) < length) {
      const [first, end] = [values.length, values.length + STEPS_PER_BLOCK];
      const [block] = await recording.read([index], sampleAt(first), sampleAt(end) - sampleAt(first) + 1);
      for (let step = first; step < end && sampleAt(step) < length; step++) {
        const at = sampleAt(step) - sampleAt(first);
        values.push(lowestOxygen(block.subarray(at, at + Math.max(1, Math.floor(perStep)))));
      }
      await checkpoint();
    }
    if (values.some((value) => value !== null)) return { channel: label, step: OXYGEN_STEP_S, values };
  }
  return undefined;
}

/** `sampleRate` serves for a channel that has none of its own. */
export async function readScoredNight(
  recording: Recording,
  { duration, sampleRate }: { duration: number; sampleRate: number | null },
  checkpoint: Checkpoint,
): Promise<ScoredNight> {
  // Damaged annotations must not cost the user Eupnea's own answer.
  const all = (await recording.annotations?.().catch((): Annotation[] => [])) ?? [];
  const annotations = all
    .filter(({ time, beat, source }) => time >= 0 && (!beat || source === MINUTE_MARKS))
    .sort((a, b) => a.time - b.time);
  const [stages, events] = [stagesIn(annotations, duration), eventsIn(annotations, duration)];
  const oxygen = await readOxygen(recording, sampleRate, checkpoint);
  return { ...(stages && { stages }), ...(events && { events }), ...(oxygen && { oxygen }) };
}
