import type { Phase } from "../base/result-types.ts";
import type { Annotation, Recording } from "../readers/common/recording.ts";

/** An event that the file itself notes, such as a key press or the start of a task. */
export type Marker = Pick<Annotation, "time" | "duration" | "text">;

/** Anything shorter is an event. */
const SHORTEST_PHASE_S = 10;
const EDGE = /^(?:(start|begin|end|stop)[\s:_-]+(.+)|(.+?)[\s:_-]+(start|begin|onset|end|stop|offset))$/i;

export function isBreath({ source, text }: Annotation): boolean {
  return /^breaths?$/.test(source ?? "") || /^(breath|inspiration)$/i.test(text);
}

/** The recording's annotations in order, without those that mark a beat or a breath. */
export async function readMarkers(recording: Recording): Promise<Marker[]> {
  return ((await recording.annotations?.()) ?? [])
    .filter((annotation) => !annotation.beat && !isBreath(annotation) && annotation.text.trim() !== "")
    .map(({ time, duration, text }) => ({ time, text: text.trim(), ...(duration ? { duration } : {}) }))
    .sort((a, b) => a.time - b.time);
}

function edgeOf({ text }: Marker): { name: string; closes: boolean } {
  const [, before, after, name = after ?? text, word = before ?? ""] = EDGE.exec(text) ?? [];
  return { name, closes: /^(end|stop|offset)$/i.test(word) };
}

/**
 * A marker lasts for its duration. Without one it lasts until its own end, as from "rest start" to "rest end",
 * or else until the next marker. Phases of one name that touch, such as sleep stages, become one.
 */
export function phasesFromMarkers(markers: readonly Marker[], duration: number): Phase[] {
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
