import type { BeatMeasures, Measures } from "../../evaluate/index.ts";
import type { NightMeasures, Spread } from "../../evaluate/types.ts";
import { fixed, formatTable, NONE } from "../terminal.ts";

export interface Row extends Measures {
  label: string;
}

interface Column<Kind> {
  heading: string;
  text(measures: Kind): string;
  /** What `--min` and `--max` call it. */
  name?: string;
  /** In the unit shown; NaN if unknown. */
  value?(measures: Kind): number;
}

type Getter<Kind> = (measures: Kind) => number | null | undefined;

function withSd(spread: Spread | null): string {
  return spread ? `${fixed(spread.mean)} ± ${fixed(spread.sd)}` : NONE;
}

function plain<Kind>(heading: string, digits: number, get: Getter<Kind>, name?: string): Column<Kind> {
  return {
    heading,
    name,
    value: (measures) => get(measures) ?? Number.NaN,
    text: (measures) => fixed(get(measures), digits),
  };
}

function share<Kind>(heading: string, digits: number, get: Getter<Kind>, name?: string): Column<Kind> {
  const value = (measures: Kind): number => 100 * (get(measures) ?? Number.NaN);
  return { heading, name, value, text: (measures) => fixed(value(measures), digits, "%") };
}

/** Makes the columns take all measures, of which they show one part. */
function section<Part extends keyof Measures>(
  part: Part,
  title: string,
  columns: readonly Column<NonNullable<Measures[Part]>>[],
): { part: Part; title: string; columns: Column<Measures>[] } {
  const lifted = columns.map(({ heading, name, text, value }) => ({
    heading,
    name,
    text: ({ [part]: own }: Measures): string => (own ? text(own) : NONE),
    value: ({ [part]: own }: Measures): number => (own && value ? value(own) : Number.NaN),
  }));
  return { part, title, columns: lifted };
}

function matchColumns(kind: string): Column<BeatMeasures>[] {
  return [
    plain("Labels", 0, ({ truePositives, falseNegatives }) => truePositives + falseNegatives),
    plain("Missed", 0, ({ falseNegatives }) => falseNegatives),
    plain("Extra", 0, ({ falsePositives }) => falsePositives),
    share("Se", 2, ({ sensitivity }) => sensitivity, `${kind}-se`),
    share("+P", 2, ({ positivePredictivity }) => positivePredictivity, `${kind}-ppv`),
    share("DER", 2, ({ detectionErrorRate }) => detectionErrorRate),
    share("F1", 2, ({ f1 }) => f1, `${kind}-f1`),
  ];
}

function minutesOf(night: NightMeasures): number {
  return night.truePositives + night.falsePositives + night.trueNegatives + night.falseNegatives;
}

const SECTIONS = [
  section("rate", "Breathing rate, in breaths/min", [
    plain("Windows", 0, ({ windows }) => windows),
    share("Coverage", 0, ({ coverage }) => coverage),
    plain("MAE", 2, ({ all }) => all?.mae),
    plain("RMSE", 2, ({ all }) => all?.rmse),
    share("Within 10%", 1, ({ all }) => all?.within10Percent),
    plain("Bias", 2, ({ all }) => all?.bias),
    {
      heading: "95% limits",
      text: ({ all }) => all?.limits?.map((limit) => fixed(limit)).join(" to ") ?? NONE,
    },
    { heading: "eA (mHz)", text: ({ eA }) => withSd(eA) },
    { heading: "eR (%)", text: ({ eR }) => withSd(eR) },
  ]),
  section("rate", "Reliable rates", [
    share("Reliable", 1, ({ reliableCoverage }) => reliableCoverage, "reliable"),
    plain("Their MAE", 2, ({ reliable }) => reliable?.mae),
    share("Within 2", 1, ({ reliable }) => reliable?.within2, "within-2"),
    // With no reliable rate, none is wrong.
    share("Over 5", 1, ({ reliable }) => reliable?.over5 ?? 0, "over-5"),
    plain("MAE of all, held", 2, ({ heldMae }) => heldMae, "held-mae"),
  ]),
  section("rate", "Ranges", [
    share("Answered", 1, ({ range }) => range.answered, "answered"),
    share("Covered", 1, ({ range }) => range.covered, "covered"),
    plain("Median width", 2, ({ range }) => range.medianWidth, "width"),
    share("Rough or reliable", 1, ({ range }) => range.roughOrReliable, "rough-or-reliable"),
  ]),
  section("running", "Hard exercise, against the strap", [
    plain("Windows", 0, ({ windows }) => windows),
    share("Reliable", 1, ({ reliable, windows }) => reliable / windows, "running-reliable"),
    share("Within 5", 1, ({ agreeing, reliable }) => agreeing / reliable, "running-within-5"),
    share("On the step", 1, ({ onStep, reliable }) => onStep / Math.max(reliable, 1), "on-step"),
  ]),
  section("waveform", "Waveform", [
    plain("Minutes", 0, ({ minutes }) => minutes),
    plain("Correlation", 2, ({ correlation }) => correlation, "correlation"),
    share("Upright", 1, ({ upright }) => upright, "upright"),
  ]),
  section("breaths", "Breaths", matchColumns("breath")),
  section("pauseCheck", "Pauses", [
    plain("Holds", 0, ({ holds }) => holds),
    share("Found", 0, ({ found, holds }) => found / holds, "holds-found"),
    plain("Claimed", 0, ({ claimed }) => claimed),
    plain("False", 0, (pauses) => pauses.false, "false-pauses"),
    plain("An hour", 2, ({ falsePerHour }) => falsePerHour, "false-per-hour"),
    share(
      "Rate in a hold",
      1,
      ({ heldWithRate, heldWindows }) => heldWithRate / heldWindows,
      "rate-in-holds",
    ),
  ]),
  section("beats", "Beats", matchColumns("beat")),
  section("night", "Disturbed minutes", [
    plain("Minutes", 0, minutesOf),
    share(
      "Accuracy",
      1,
      (night) => (night.truePositives + night.trueNegatives) / minutesOf(night),
      "night-accuracy",
    ),
    share("Se", 1, (night) => night.truePositives / (night.truePositives + night.falseNegatives)),
    share("Sp", 1, (night) => night.trueNegatives / (night.trueNegatives + night.falsePositives)),
    plain("Clear-cut nights", 0, ({ clearNights }) => clearNights),
    plain("Right", 0, ({ rightNights }) => rightNights, "nights-right"),
  ]),
];

/** The figures that can be given a limit. */
export const FIGURES = new Map(
  SECTIONS.flatMap(({ columns }) =>
    columns.flatMap(({ name, value }) => (name ? [[name, value] as const] : [])),
  ),
);

/** A table for each kind of measure that any row has. */
export function measureTables(rows: readonly Row[]): string[] {
  return SECTIONS.filter(({ part }) => rows.some((row) => row[part])).map(({ title, columns }) => {
    const body = rows.map((row) => [row.label, ...columns.map(({ text }) => text(row))]);
    return `${title}\n${formatTable([["", ...columns.map(({ heading }) => heading)], ...body], "  ")}`;
  });
}
