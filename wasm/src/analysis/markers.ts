import type { Phase } from "../base/result-types.ts";
import { differences, median } from "../base/statistics.ts";
import { type Level, readTriggers } from "../readers/common/levels.ts";
import type { Annotation, Recording } from "../readers/common/recording.ts";
import { describeChannels, labelWords } from "./labels.ts";

/** An event that the file itself notes, such as a key press or the start of a task. */
export type Marker = Pick<Annotation, "time" | "duration" | "text">;

/** Anything shorter is an event. */
const SHORTEST_PHASE_S = 10;
/** Sleep is scored in epochs of 20 or 30 s. What recurs sooner is a stimulus or a response. */
const SHORTEST_EPOCH_S = 19;
const EDGE = /^(?:(start|begin|end|stop)[\s:._-]+(.+)|(.+?)[\s:._-]+(start|begin|onset|end|stop|offset))$/i;
/** Where "taskStart" and "endTask" fall into words. */
const CAMEL_CASE =
  /(?<=[\p{Ll}\d])(?=(Start|Begin|Onset|End|Stop|Offset)$)|(?<=^([Ss]tart|[Bb]egin|[Ee]nd|[Ss]top))(?=\p{Lu})/u;
const TRIGGER_LABEL =
  /^(digital( input)?|(event |stim )?(trig(ger)?|marker|event|ttl)s?( channel| code)?|stim?( channel)?) ?[\d ]*$/;

export function isBreath({ source, text }: Annotation): boolean {
  return /^breaths?$/.test(source ?? "") || /^(breath|inspiration)$/i.test(text);
}

/** A level is a code, or a voltage whose volts are taken for one. */
function codesIn(levels: readonly Level[], unit: string): number[] {
  const highest = levels.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
  const scale = unit === "mV" && highest >= 1000 ? 1e-3 : highest < 0.5 ? 1e3 : 1;
  return levels.map(({ value }) => Math.round(value * scale));
}

/** The markers in channels of triggers, apart from those that the reader has listed. */
async function channelMarkers(recording: Recording, listed: readonly Annotation[]): Promise<Annotation[]> {
  const sources = new Set(listed.map(({ source }) => source));
  const lists: Annotation[][] = [];
  for (const { index, label, name, unit } of describeChannels(recording)) {
    if (!TRIGGER_LABEL.test(labelWords(label).join(" ")) || sources.has(label)) continue;
    lists.push(
      await readTriggers(recording, index, {
        name,
        source: label,
        codesOf: (levels) => codesIn(levels, unit),
      }),
    );
  }
  return lists.flat();
}

/** The recording's annotations and triggers in order, without those that mark a beat or a breath. */
export async function readMarkers(recording: Recording): Promise<Marker[]> {
  const listed = (await recording.annotations?.()) ?? [];
  return [...listed, ...(await channelMarkers(recording, listed))]
    .filter((annotation) => !annotation.beat && !isBreath(annotation) && annotation.text.trim() !== "")
    .map(({ time, duration, text }) => ({ time, text: text.trim(), ...(duration ? { duration } : {}) }))
    .sort((a, b) => a.time - b.time);
}

function edgeOf({ text }: Pick<Marker, "text">): { name: string; closes: boolean } {
  const [, before, after, name = after ?? text, word = before ?? ""] =
    EDGE.exec(text.replace(CAMEL_CASE, " ")) ?? [];
  return { name, closes: /^(end|stop|offset)$/i.test(word) };
}

/**
 * A marker lasts for its duration. Without one it lasts until its own end, as from "rest start" to "rest end",
 * or else until the next marker. Phases of one name that touch, such as sleep stages, become one.
 */
function spansOf(markers: readonly Marker[], duration: number): Phase[] {
  const ends = new Map<string, number>();
  let next = duration;
  const spans = markers.toReversed().flatMap((marker): Phase[] => {
    const { name, closes } = edgeOf(marker);
    const { time, duration: length } = marker;
    const end = length ? time + length : (ends.get(name.toLowerCase()) ?? next);
    if (!length) next = time;
    if (closes) ends.set(name.toLowerCase(), time);
    else ends.delete(name.toLowerCase());
    return closes && !length ? [] : [{ name, start: Math.max(0, time), end: Math.min(end, duration) }];
  });
  const phases: Phase[] = [];
  for (const span of spans.reverse()) {
    const last = phases.at(-1);
    if (last?.name === span.name && span.start <= last.end) last.end = Math.max(last.end, span.end);
    else phases.push(span);
  }
  return phases.filter(({ start, end }) => end - start >= SHORTEST_PHASE_S);
}

/** The names of the markers that come again and again within seconds. */
function findStimuli(markers: readonly Marker[]): Set<string> {
  const moments = markers.filter(({ duration }) => !duration);
  const places = new Map<string, number[]>();
  for (const [i, { text }] of moments.entries()) if (!places.get(text)?.push(i)) places.set(text, [i]);
  const isStimulus = (own: readonly number[]): boolean => {
    const recurs = median(differences(own.map((i) => moments[i].time)));
    const lasts = median(own.map((i) => (moments[i + 1] ?? moments[i]).time - moments[i].time));
    // Of several kinds of stimulus, each may take a while to come again.
    return lasts < SHORTEST_EPOCH_S && own.length >= (recurs < SHORTEST_EPOCH_S ? 3 : 10) && recurs < 60;
  };
  return new Set(
    [...places]
      .filter(([text, own]) => isStimulus(own) && edgeOf({ text }).name === text)
      .map(([text]) => text),
  );
}

/** Stimuli do not end the phase that they fall in. Runs of them are phases too, where that tells more. */
export function phasesFromMarkers(markers: readonly Marker[], duration: number): Phase[] {
  const stimuli = findStimuli(markers);
  const blocks = spansOf(
    markers.filter(({ text }) => !stimuli.has(text)),
    duration,
  );
  if (stimuli.size === 0) return blocks;
  const runs = spansOf(markers, duration).filter(({ name }) => stimuli.has(name));
  const alone = new Set(
    blocks.flatMap((block) => {
      const inside = runs.filter(({ start }) => start >= block.start && start < block.end);
      return inside.length === 1 ? inside : [];
    }),
  );
  return [...blocks, ...runs.filter((run) => !alone.has(run))].sort((a, b) => a.start - b.start);
}
