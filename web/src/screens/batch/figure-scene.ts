// A study's figure: a column for each phase, and a line for each recording.

import { type BatchRow, quantile, type StudyLine, studyLines, sum } from "../../../../wasm/src/page.ts";
import type { Range } from "../../state/range.ts";
import type { Translate } from "../../strings/index.ts";
import { extent, type Frame, type Painter } from "../../widgets/chart/frame.ts";
import { caption, curve, dots, paired } from "../../widgets/chart/painters.ts";
import type { Axis, Scene } from "../../widgets/chart/plot.ts";

/** What can be drawn. Powers span decades between people, so they get a logarithmic axis. */
export const MEASURES = {
  rate: { logarithmic: false },
  rateSd: { logarithmic: false },
  heartRate: { logarithmic: false },
  rmssd: { logarithmic: false },
  sdnn: { logarithmic: false },
  rsa: { logarithmic: false },
  lf: { logarithmic: true },
  hf: { logarithmic: true },
  hfAtBreathing: { logarithmic: true },
} as const;

export type Measure = keyof typeof MEASURES;

export interface ByPhase {
  /** In the order in which they first appear. Undefined stands for a recording without phases. */
  phases: (string | undefined)[];
  /** For each recording, a value for each of `phases`; NaN where it has none. */
  values: number[][];
  /** Some recording has two phases of one name, whose mean was taken. */
  averaged: boolean;
}

/** In columns: how far the recordings are spread to each side, and where their median stands. */
const SPREAD = 0.09;
const MEDIAN_OFFSET = 0.18;
const LETTER_WIDTH = 6.2;
const NARROWEST_LABEL = 70;

export function byPhase(rows: readonly BatchRow[], measure: Measure): ByPhase {
  const lines = rows.filter(({ result }) => result).map((row): StudyLine[] => studyLines([row]));
  const phases = [...new Set(lines.flat().map(({ phase }) => phase))];
  const figureOf = ({ summary }: StudyLine): number | never[] =>
    (measure === "rate" ? summary?.rate?.typical : summary?.[measure]) ?? [];
  const found = lines.map((own) =>
    phases.map((name) => own.filter(({ phase }) => phase === name).flatMap(figureOf)),
  );
  return {
    phases,
    values: found.map((own) => own.map((figures) => sum(figures) / figures.length)),
    averaged: found.some((own) => own.some((figures) => figures.length > 1)),
  };
}

/** The values that a phase has. */
export function column({ values }: ByPhase, index: number): number[] {
  return values.map((own) => own[index]).filter(Number.isFinite);
}

function phaseAxis(t: Translate, data: ByPhase): Axis {
  const count = data.phases.length;
  const ticks = (length: number): Map<number, string> => {
    const step = Math.ceil((count * NARROWEST_LABEL) / length);
    const room = Math.floor((step * length) / count / LETTER_WIDTH) - 2;
    const labels = data.phases.map((name = t("batch.whole"), i): [number, string] => {
      const label = (phase: string): string => t("paper.count", { phase, count: column(data, i).length });
      const fitting = Math.max(4, room - label("").length);
      return [i, label(name.length > fitting ? `${name.slice(0, fitting - 1)}…` : name)];
    });
    return new Map(labels.filter(([i]) => i % step === 0));
  };
  return { range: [-0.5, Math.max(1, count) - 0.5], ticks };
}

function logarithmicTicks([low, high]: Range): Map<number, string> {
  const factors = high - low > 3 ? [1] : high - low > 0.8 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
  const decades = Array.from({ length: Math.ceil(high) - Math.floor(low) }, (_, i) => Math.floor(low) + i);
  const values = decades.flatMap((decade) => factors.map((factor) => Number(`${factor}e${decade}`)));
  const ticks = values.map((value): [number, string] => [
    Math.log10(value),
    value >= 1e3 ? `${value / 1e3}k` : String(value),
  ]);
  return new Map(ticks.filter(([at]) => at >= low && at <= high));
}

export function figureScene(t: Translate, data: ByPhase, measure: Measure): Scene {
  const { logarithmic } = MEASURES[measure];
  const place = (value: number): number =>
    logarithmic ? (value > 0 ? Math.log10(value) : Number.NaN) : value;
  const placed = data.values.map((own) => own.map(place));
  const range = extent(placed, 0.08);
  const recordings = placed.flatMap((own, i): Painter[] => {
    const shift = placed.length > 1 ? SPREAD * ((2 * i) / (placed.length - 1) - 1) : 0;
    const points = paired(
      own.map((_, phase) => phase + shift),
      own,
    );
    return [curve(points, { colour: "accent", width: 1, alpha: 0.4 }), dots(points, "accent", 3, 0.85)];
  });
  const medians = data.phases.map(
    (_, i): Painter =>
      (frame: Frame): void => {
        const [lower, middle, upper] = [0.25, 0.5, 0.75].map((share) =>
          place(quantile(column(data, i), share)),
        );
        const x = i + MEDIAN_OFFSET;
        curve(paired([x, x], [lower, upper]), { colour: "ink", width: 2 })(frame);
        dots(paired([x], [middle]), "ink", 4.5)(frame);
      },
  );
  const name = t(`batch.${measure}`);
  const isEmpty = !placed.flat().some(Number.isFinite);
  return {
    x: phaseAxis(t, data),
    y: {
      range: logarithmic ? range : [Math.max(0, range[0]), range[1]],
      label: logarithmic ? t("paper.logarithmic", { measure: name }) : name,
      ticks: logarithmic ? (): Map<number, string> => logarithmicTicks(range) : undefined,
      show: isEmpty ? "grid" : "all",
    },
    layers: isEmpty ? [caption(t("paper.empty"))] : [...recordings, ...medians],
  };
}
