// The methods of a manuscript, written from the settings and figures of a study's rows.

import type { Settings } from "../base/result-types.ts";
import { quantiles, sum } from "../base/statistics.ts";
import type { BeatEdit, MethodInfo } from "../base/types.ts";
import { VERSION } from "../base/version.ts";
import { counted } from "../base/words.ts";
import { type Citation, GROSSMAN, METHOD_CITATIONS, TASK_FORCE } from "./citations.ts";
import { type BatchRow, excludedSeconds, type StudyLine, studyLines } from "./study.ts";

type Analysed = BatchRow & Required<Pick<BatchRow, "result">>;

const MOST_LISTED = 8;
const and = new Intl.ListFormat("en-GB");

const settingsOf = (row: BatchRow): Settings => row.work?.settings ?? {};
const plain = (value: number, digits: number): string => String(Number(value.toFixed(digits)));
const cite = (citations: readonly Citation[]): string => citations.map(({ label }) => label).join("; ");

/** What `describe` says of the rows. Where they differ, each text is followed by how many it holds for. */
function byRow(rows: readonly Analysed[], describe: (row: Analysed) => string): string {
  const counts = new Map<string, number>();
  for (const text of rows.map(describe)) counts.set(text, (counts.get(text) ?? 0) + 1);
  if (counts.size === 1) return describe(rows[0]);
  return and.format([...counts].map(([text, count]) => `${text} in ${counted(count, "recording")}`));
}

/** A share of `whole`: its median over the lines, with its range. Rounding never turns "nearly all" into all. */
function spread(shares: readonly (number | null | undefined)[], whole: string, unit: string): string {
  const percent = (share: number): string =>
    share > 0 && share < 1 ? plain(Math.min(99.9, Math.max(0.1, 100 * share)), 1) : String(100 * share);
  const known = shares.filter((share) => typeof share === "number");
  const [least, middle, most] = quantiles(known, [0, 0.5, 1]).map(percent);
  if (known.length === 0) return `none of ${whole}`;
  return `${middle}% of ${whole}${least === most ? "" : ` (median over ${unit}s; range ${least}–${most}%)`}`;
}

function signal({ result: { source } }: Analysed): string {
  if (source.sampleRate === null) return "beat-to-beat intervals";
  const { length } = source.channels;
  return `${length === 1 ? "a single-lead" : `${length} leads of an`} ECG sampled at ${plain(source.sampleRate, 0)} Hz`;
}

function method(row: Analysed, methods: readonly MethodInfo[]): string {
  const name = row.result.method;
  const info = methods.find((one) => one.name === name);
  const options = Object.entries(settingsOf(row).methodOptions ?? {}).map(
    ([key, value]) => `${key}=${value}`,
  );
  const details = [
    cite(METHOD_CITATIONS[name] ?? []),
    info && `windows of ${info.window} s, every ${info.step} s`,
    options.join(", "),
  ].filter(Boolean);
  return `its ${info === methods[0] ? "default " : ""}method “${name}” (${details.join("; ")})`;
}

function recordings(all: readonly BatchRow[], rows: readonly Analysed[]): string[] {
  const failed = all.filter(({ error }) => error).length;
  const untried = all.length - rows.length - failed;
  const simulated = rows.filter(({ result }) => result.source.simulated).length;
  const were = (count: number): string => `${count} ${count === 1 ? "was" : "were"}`;
  const others = [
    failed > 0 && `${failed} could not be used`,
    untried > 0 && `${were(untried)} not analysed`,
  ];
  return [
    `We analysed ${counted(rows.length, "recording")} with Eupnea ${VERSION}${
      others.some(Boolean) ? `; a further ${and.format(others.filter((text) => text !== false))}` : ""
    }.`,
    ...(simulated > 0
      ? [`${simulated === rows.length ? "The data were" : `Of these, ${were(simulated)}`} simulated.`]
      : []),
  ];
}

function phases(rows: readonly Analysed[]): string[] {
  const lists = rows.map(({ result }) => result.phases ?? []);
  const phased = lists.filter((list) => list.length > 0);
  if (phased.length === 0) return [];
  const timed = phased.map((list) =>
    list.map(({ name, start, end }) => `${name} (${plain(start, 1)}–${plain(end, 1)} s)`),
  );
  const isProtocol = timed.every((list) => list.join() === timed[0].join()) && timed[0].length <= MOST_LISTED;
  const names = isProtocol ? timed[0] : [...new Set(phased.flat().map(({ name }) => name))];
  const listed =
    names.length > MOST_LISTED
      ? [...names.slice(0, MOST_LISTED), `${names.length - MOST_LISTED} more`]
      : names;
  const whole = rows.length - phased.length;
  return [
    `Measures were taken for the ${names.length > 1 ? "phases" : "phase"} ${and.format(listed)}${
      isProtocol || phased.length === 1 ? "" : ", whose times differed between recordings"
    }${whole > 0 ? `, and over the whole of ${counted(whole, "recording")} without phases` : ""}.`,
  ];
}

function corrections(rows: readonly Analysed[]): string {
  const tallies = rows.map((row) => {
    const { beatEdits = [], dismissedPauses = [] } = settingsOf(row);
    const edits = (wanted: BeatEdit["action"]): number =>
      beatEdits.filter(({ action }) => action === wanted).length;
    const excluded = excludedSeconds({ row, start: 0, end: row.result.source.duration }) ?? 0;
    return [edits("add"), edits("remove"), edits("reject"), dismissedPauses.length, excluded];
  });
  const corrected = tallies.filter((tally) => sum(tally) > 0).length;
  if (corrected === 0) return "No manual corrections were made.";
  const phrases: ((total: number) => string)[] = [
    (total) => `added ${counted(total, "beat")}`,
    (total) => `removed ${counted(total, "beat")}`,
    (total) => `rejected ${counted(total, "beat")}`,
    (total) => `dismissed ${counted(total, "possible pause")}`,
    (total) => `excluded ${plain(total, 1)} s`,
  ];
  const done = phrases.flatMap((phrase, i) => {
    const total = sum(tallies.map((tally) => tally[i]));
    return total > 0 ? phrase(total) : [];
  });
  return `By hand, we ${and.format(done)}${rows.length > 1 ? `, in ${counted(corrected, "recording")}` : ""}.`;
}

/** For each measure that some lines lack, how many those are. */
function missing(lines: readonly StudyLine[], unit: string): string[] {
  const names = {
    rate: "breathing rate",
    rmssd: "RMSSD and SDNN",
    lf: "LF",
    hf: "HF",
    hfAtBreathing: "HF at the breathing frequency",
    rsa: "RSA",
  } as const;
  const lacking = (Object.keys(names) as (keyof typeof names)[]).flatMap((measure) => {
    const count = lines.filter(({ summary }) => (summary?.[measure] ?? null) === null).length;
    if (count === 0) return [];
    return lines.length > 1 ? `${names[measure]} in ${count}` : names[measure];
  });
  const of = lines.length > 1 ? `Of ${counted(lines.length, unit)}, there` : "There";
  return lacking.length > 0 ? [`${of} were too few usable data for ${and.format(lacking)}.`] : [];
}

function variability(rows: readonly Analysed[], lines: readonly StudyLine[], unit: string): string[] {
  const share = (name: "rejectedShare" | "normalShare" | "outsideHfShare", whole: string): string =>
    spread(
      lines.map(({ summary }) => summary?.[name]),
      whole,
      unit,
    );
  const source = byRow(rows, (row) =>
    settingsOf(row).breathSource === "recorded"
      ? "the recorded respiration channel"
      : `the respiration derived from the ${row.result.source.sampleRate === null ? "intervals" : "ECG"}`,
  );
  return [
    `Beats that were rejected as ectopic or noisy made up ${share("rejectedShare", "all beats")}.`,
    "Intervals were left out if they bordered on a rejected beat, held a missed beat, or lay in a poor signal or an " +
      `irregular rhythm; the remaining normal-to-normal intervals covered ${share("normalShare", "the time")}.`,
    "RMSSD and SDNN were computed from these without interpolation.",
    `For power in the low-frequency (LF, 0.04–0.15 Hz) and high-frequency (HF, 0.15–0.40 Hz) bands (${cite([TASK_FORCE])}), ` +
      "they were resampled at 4 Hz with a cubic spline that bridged holes of up to 5 s, and Welch’s method was applied " +
      "(linearly detrended Hann windows of up to 120 s, overlapping by at least 75%).",
    `Breathing lay outside the HF band in ${share("outsideHfShare", "the reliable windows")}.`,
    "Power was also taken within ±0.05 Hz of the breath-by-breath breathing frequency, by complex demodulation in " +
      "windows of up to 60 s.",
    `Respiratory sinus arrhythmia (RSA) was the mean peak-to-valley difference of the intervals per breath (${cite([GROSSMAN])}), ` +
      "with each half of a breath extended by 750 ms and negative differences counted as zero.",
    `The breaths for these two measures came from ${source}.`,
  ];
}

function references(rows: readonly Analysed[]): string[] {
  const cited = new Set([
    TASK_FORCE,
    GROSSMAN,
    ...rows.flatMap(({ result }) => METHOD_CITATIONS[result.method] ?? []),
  ]);
  return [
    `Eupnea (version ${VERSION}) [Computer software]. The Eupnea authors.`,
    ...[...cited].map(
      ({ authors, title, source }) => `${[authors, title, source].filter(Boolean).join(". ")}.`,
    ),
  ].sort((a, b) => a.localeCompare(b, "en"));
}

/** One paragraph in English, and under it the references. Empty if no row has a result. */
export function methodsParagraph(all: readonly BatchRow[], methods: readonly MethodInfo[]): string {
  const rows = all.filter((row): row is Analysed => row.result !== undefined);
  if (rows.length === 0) return "";
  const lines = studyLines(rows);
  const unit = lines.some(({ phase }) => phase !== undefined) ? "phase" : "recording";
  const sentences = [
    ...recordings(all, rows),
    `It derived the breathing rate from ${byRow(rows, signal)}, using ${byRow(rows, (row) => method(row, methods))}.`,
    ...phases(rows),
    `The rate of a ${unit} was the median over the windows that Eupnea marked as reliable, which were ${spread(
      lines.map(({ summary }) => summary?.reliable),
      "the windows",
      unit,
    )}.`,
    corrections(rows),
    ...variability(rows, lines, unit),
    ...missing(lines, unit),
  ];
  return `${sentences.join(" ")}\n\nReferences\n${references(rows).join("\n")}\n`;
}
