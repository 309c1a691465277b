import { countWhile } from "./statistics.ts";
import type { Span } from "./types.ts";

export function overlapsAny(span: Span, others: readonly Span[]): boolean {
  return others.some((other) => other.start < span.end && other.end > span.start);
}

/** The seconds that two stretches share. */
export function overlap(a: Span, b: Span): number {
  return Math.max(0, Math.min(a.end, b.end) - Math.max(a.start, b.start));
}

/** Those that lie wholly inside a stretch, of spans whose starts and ends are both in order. */
export function spansWithin<T extends Span>(spans: readonly T[], { start, end }: Span): T[] {
  return spans.slice(
    countWhile(spans, (span) => span.start < start),
    countWhile(spans, (span) => span.end <= end),
  );
}

/** Whether `spansWithin` would find any. */
export function holdsAny({ start, end }: Span, spans: readonly Span[]): boolean {
  return spans[countWhile(spans, (span) => span.start < start)]?.end <= end;
}

/** Of times in order. */
export function timesWithin(times: readonly number[], { start, end }: Span): number[] {
  return times.slice(
    countWhile(times, (time) => time < start),
    countWhile(times, (time) => time <= end),
  );
}

/** Whether one of some spans, whose starts and ends are both in order, holds a moment. */
export function covers(spans: readonly Span[], time: number): boolean {
  return spans[countWhile(spans, ({ end }) => end < time)]?.start <= time;
}

/** The stretches that some spans make up, whose starts and ends are both in order. */
export function joinSpans(spans: readonly Span[]): Span[] {
  const runs: Span[] = [];
  let run: Span | undefined;
  for (const { start, end } of spans) {
    if (run && start <= run.end) {
      run.end = end;
    } else {
      run = { start, end };
      runs.push(run);
    }
  }
  return runs;
}

/** For values from a file. */
export function isTimes(value: unknown): value is number[] {
  return Array.isArray(value) && value.every(Number.isFinite);
}
