import { type Estimate, middleOf, roughRate, SPECTRUM_AXIS, type Span } from "../../../../wasm/src/page.ts";
import type { Range } from "../../state/range.ts";
import { COLOUR_LEVELS, colourMap } from "./colour-map.ts";
import { type Frame, firstAtLeast, indicesIn, type Painter } from "./frame.ts";
import { hatching, line, type Points, ribbon, trend } from "./painters.ts";

// An estimate is drawn at the middle of its window, and stands for the time nearer to it than to any other.

/** The time that estimate `index` stands for. The first and last reach the ends of their windows. */
function cellOf(estimates: readonly Estimate[], index: number): Span {
  const [before, own, after] = [estimates[index - 1], estimates[index], estimates[index + 1]];
  return {
    start: before ? (middleOf(before) + middleOf(own)) / 2 : own.start,
    end: after ? (middleOf(own) + middleOf(after)) / 2 : own.end,
  };
}

/** The estimate that stands for a moment, if any window holds it. */
export function estimateAt(estimates: readonly Estimate[], time: number): Estimate | undefined {
  const estimate =
    estimates[firstAtLeast(estimates.length, (i: number): number => cellOf(estimates, i).end, time)];
  return estimate && time >= estimate.start && time <= estimate.end ? estimate : undefined;
}

/** The estimates whose windows have their middle in the range. */
export function estimatesIn(estimates: readonly Estimate[], [from, to]: Range): Estimate[] {
  const index = (time: number): number =>
    firstAtLeast(estimates.length, (i: number): number => middleOf(estimates[i]), time);
  return estimates.slice(index(from), index(to));
}

function visible(estimates: readonly Estimate[], range: Range): Range {
  return indicesIn(estimates.length, (i: number): number => middleOf(estimates[i]), range);
}

/** The stretches without a reliable rate, as far as they touch the range. */
export function unreliableSpans(estimates: readonly Estimate[], range: Range): Span[] {
  const spans: Span[] = [];
  const [first, end] = visible(estimates, range);
  for (let i = first; i < end; i++) {
    if (estimates[i].reliable) continue;
    const cell = cellOf(estimates, i);
    if (i > first && !estimates[i - 1].reliable) spans[spans.length - 1].end = cell.end;
    else spans.push(cell);
  }
  return spans;
}

/** A point for each estimate. The first and last are held to the ends of their windows, so even one makes a line. */
export function estimatePoints(
  estimates: readonly Estimate[],
  value: (estimate: Estimate) => number | null,
): Points {
  const count = estimates.length;
  const at = (i: number): Estimate => estimates[Math.min(count - 1, Math.max(0, i - 1))];
  return {
    length: count > 0 ? count + 2 : 0,
    x: (i: number): number => (i === 0 ? at(i).start : i > count ? at(i).end : middleOf(at(i))),
    y: (i: number): number => value(at(i)) ?? Number.NaN,
  };
}

export function reliableRate(estimate: Estimate): number | null {
  return estimate.reliable ? estimate.rate : null;
}

/** A little beyond the slowest and the fastest breathing that the engine reports. */
const WIDEST_RATES: Range = [2, 72];

/** From the spectrum's start, or below it for slower breathing, to a little above the highest rate found. */
export function rateRange(estimates: readonly Estimate[]): Range {
  const shown = estimates.flatMap((each: Estimate) => reliableRate(each) ?? roughRate(each)?.high ?? []);
  // Other guesses count only if nothing is reliable or rough.
  const rates = shown.length > 0 ? shown : estimates.flatMap(({ rate }: Estimate) => rate ?? []);
  const highest = rates.reduce((max: number, rate: number): number => Math.max(max, rate), 0);
  const slow = rates.some((rate: number): boolean => rate < SPECTRUM_AXIS.first + 1);
  return [
    slow ? WIDEST_RATES[0] : SPECTRUM_AXIS.first,
    Math.min(WIDEST_RATES[1], Math.max(32, Math.ceil(highest / 10) * 10 + 6)),
  ];
}

/** Hatches the stretches without a reliable rate. */
export function doubt(estimates: readonly Estimate[]): Painter {
  return (frame: Frame): void => hatching(unreliableSpans(estimates, frame.xRange))(frame);
}

/** The ranges of the rates, as a band. It is amber, as grey would be lost in the spectrum of a doubtful stretch. */
function rangeBand(estimates: readonly Estimate[]): Painter {
  const edge = (name: "low" | "high"): Points =>
    estimatePoints(estimates, (each: Estimate): number | null => each[name] ?? null);
  return ribbon(edge("low"), edge("high"), "doubt", 0.22);
}

/** The rate in its band: solid where reliable, and dotted where it is not. It stands out on a spectrogram. */
export function rateLine(estimates: readonly Estimate[]): Painter {
  const reliable = estimatePoints(estimates, reliableRate);
  const rough = estimatePoints(estimates, (each: Estimate): number | null => roughRate(each)?.rate ?? null);
  const guessed = estimatePoints(estimates, (each: Estimate): number | null =>
    each.reliable ? null : each.rate,
  );
  return (frame: Frame): void => {
    const [first, end] = visible(estimates, frame.xRange);
    const crowded = end - first > frame.width / 2;
    rangeBand(estimates)(frame);
    if (crowded) trend(rough, { colour: "doubt" })(frame);
    else line(guessed, { colour: "doubt", width: 1.5, dash: [2, 3] })(frame);
    const width = crowded ? 1.25 : 1.75;
    trend(reliable, { colour: "surface", width: 2.5 * width, alpha: 0.9 }, { colour: "ink", width })(frame);
  };
}

/** A column averages at most this many spectra, which keeps a view of weeks as quick as one of hours. */
const MAX_SPECTRA_PER_COLUMN = 8;

/** Averages the spectra of estimates `first` to `end` into `power`, and tells whether most were reliable. */
function average(estimates: readonly Estimate[], first: number, end: number, power: Float32Array): boolean {
  const stride = Math.ceil((end - first) / MAX_SPECTRA_PER_COLUMN);
  const count = Math.ceil((end - first) / stride);
  let reliable = 0;
  power.fill(0);
  for (let i = first; i < end; i += stride) {
    const { spectrum } = estimates[i];
    if (estimates[i].reliable) reliable++;
    if (spectrum) for (let bin = 0; bin < power.length; bin++) power[bin] += spectrum[bin] / count;
  }
  return reliable * 2 > count;
}

/** Each window's spectrum as a column of colour, with breaths/min on the y axis. */
export function spectrogram(estimates: readonly Estimate[]): Painter {
  return (frame: Frame): void => {
    const [first, end] = visible(estimates, frame.xRange);
    const columns = Math.min(end - first, Math.ceil(frame.width));
    if (columns <= 0) return;
    const { bins, first: lowest, step } = SPECTRUM_AXIS;
    const map = colourMap(frame.palette.dark);
    const image = new ImageData(columns, bins);
    const pixels = new Uint32Array(image.data.buffer);
    const [strong, faint] = [new Uint32Array(map.reliable.buffer), new Uint32Array(map.unreliable.buffer)];
    const power = new Float32Array(bins);
    const indexAt = (column: number): number => first + Math.floor((column * (end - first)) / columns);
    for (let column = 0; column < columns; column++) {
      const colours = average(estimates, indexAt(column), indexAt(column + 1), power) ? strong : faint;
      for (let bin = 0; bin < bins; bin++) {
        const level = Math.round(Math.min(1, power[bin] || 0) * (COLOUR_LEVELS - 1));
        pixels[(bins - 1 - bin) * columns + column] = colours[level];
      }
    }
    const canvas = new OffscreenCanvas(columns, bins);
    canvas.getContext("2d")?.putImageData(image, 0, 0);

    const top = frame.y(lowest + (bins - 0.5) * step);
    const height = frame.y(lowest - step / 2) - top;
    const draw = (column: number, count: number, from: number, to: number): void => {
      const left = Math.round(frame.x(from));
      frame.context.drawImage(
        canvas,
        column,
        0,
        count,
        bins,
        left,
        top,
        Math.round(frame.x(to)) - left,
        height,
      );
    };
    // The outer columns also cover the half window before the first estimate and after the last.
    const [head, tail] = [cellOf(estimates, first), cellOf(estimates, end - 1)];
    const halfStep = end - first > 1 ? head.end - middleOf(estimates[first]) : 0;
    const [from, to] = [middleOf(estimates[first]) - halfStep, middleOf(estimates[end - 1]) + halfStep];
    draw(0, 1, head.start, from);
    draw(0, columns, from, to);
    draw(columns - 1, 1, to, tail.end);
  };
}
