// The engine's summaries of a long recording, a day at a time: its memory never shrinks, and two weeks of beats
// at once would take more of it than the whole result does.
import { timesWithin } from "../../base/spans.ts";
import { countWhile, sum } from "../../base/statistics.ts";
import type { Span } from "../../base/types.ts";
import { breathRsa, type Figures, type Found, figuresOf } from "../../engine/variability.ts";

const DAY_S = 86_400;
/** Up to this length, a recording or a stretch is summed up in one piece. */
const LONGEST_WHOLE_S = 2 * DAY_S + 3600;
/** A piece brings this much of its neighbours, by which its first and last beats are judged. */
const MARGIN_S = 600;
/** Deviations, which are pooled by their squares. */
const SPREADS: readonly string[] = ["rate_sd", "rmssd", "sdnn"];

function lengthOf({ estimates, beats }: Found): number {
  return Math.max(estimates.at(-1)?.end ?? 0, beats.at(-1) ?? 0);
}

function around(found: Found, span: Span): Found {
  const wider = { start: span.start - MARGIN_S, end: span.end + MARGIN_S };
  const cut = <T>(items: readonly T[], timeOf: (item: T) => number): T[] =>
    items.slice(
      countWhile(items, (item) => timeOf(item) < wider.start),
      countWhile(items, (item) => timeOf(item) <= wider.end),
    );
  const { recordedBreaths: recorded } = found;
  return {
    ...found,
    estimates: cut(found.estimates, ({ start }) => start),
    beats: timesWithin(found.beats, wider),
    rejectedBeats: timesWithin(found.rejectedBeats, wider),
    breaths: cut(found.breaths, ({ time }) => time),
    recordedBreaths: recorded && { ...recorded, breaths: cut(recorded.breaths, ({ time }) => time) },
  };
}

/** Equal pieces of about a day. */
function piecesOf({ start, end }: Span): Span[] {
  const count = end - start <= LONGEST_WHOLE_S ? 1 : Math.round((end - start) / DAY_S);
  const at = (i: number): number => start + (i * (end - start)) / count;
  return Array.from({ length: count }, (_, i) => ({ start: at(i), end: at(i + 1) }));
}

/** Shares are plain means. The other figures count by how much of their day had normal beats. */
function pooled(days: readonly Figures[]): Figures {
  const names = Object.keys(days[0]) as (keyof Figures)[];
  const figures = names.map((name) => {
    if (name === "breaths") return [name, sum(days.map((day) => day.breaths))];
    const known = days.filter((day) => !Number.isNaN(day[name]));
    const weight = (day: Figures): number => (name.endsWith("_share") ? 1 : day.normal_share || 0);
    const power = SPREADS.includes(name) ? 2 : 1;
    const mean = sum(known.map((day) => weight(day) * day[name] ** power)) / sum(known.map(weight));
    return [name, mean ** (1 / power)];
  });
  return Object.fromEntries(figures);
}

/** As `figuresOf`, but those of a stretch of over two days are pooled from its days. */
export function figuresByDay(found: Found, spans: readonly Span[]): Figures[] {
  const length = lengthOf(found);
  if (length <= LONGEST_WHOLE_S) return figuresOf(found, spans);
  return spans.map(({ start, end }) => {
    const pieces = piecesOf({ start, end: Math.max(start, Math.min(end, length)) });
    const days = pieces.flatMap((piece) => figuresOf(around(found, piece), [piece]));
    return days.length > 1 ? pooled(days) : days[0];
  });
}

/** Gives `rsa` to the breaths that `breathRsa` measures. */
export function markBreathRsa(found: Found): void {
  const pieces = piecesOf({ start: 0, end: lengthOf(found) });
  for (const piece of pieces) {
    const part = pieces.length > 1 ? around(found, piece) : found;
    const breaths = part.recordedBreaths?.breaths ?? part.breaths;
    breathRsa(part).forEach((rsa, i) => {
      const isOwn = part === found || (breaths[i].time >= piece.start && breaths[i].time <= piece.end);
      if (isOwn && !Number.isNaN(rsa)) breaths[i].rsa = rsa;
    });
  }
}
