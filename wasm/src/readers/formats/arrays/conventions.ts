// The names under which people and toolboxes keep a signal's rate, times, labels and units beside it.

import { sensorKind, wordsIn } from "../../common/names.ts";
import type { Track } from "../../common/tracks.ts";
import { type Numbers, namesOf, type Path, type Texts, type Variables, valuesOf } from "./variables.ts";

/** Each pattern is looked for in a path's words, joined by spaces. pandas has "axis1", "index" and "items". */
const RATE =
  /\b(fs|sf|sr|sfreq|srate|fsample|fsamp|(sample|sampling|samp) ?(rate|freq|frequency))\b|(?<=^|\. )(rate|freq|frequency|hz)$/;
const PERIOD = /\b(dt|isi|(sample|sampling) ?(interval|period))\b/;
const PERIOD_UNIT = /\bisi units?\b/;
const TIMES = /\b(t|tm|ts|times?|time ?stamps?|time (vector|axis)|elapsed)\b|\b(axis1|index)$/;
const LABELS =
  /\b(chanlocs \. )?((ch|chan|channel|sig|signal|lead) ?(names?|labels?)|labels?|names|channels|leads|titles|columns|items)\b/;
const UNITS = /\bunits?\b/;
const SENSOR = /\bsensor$/;
/** Words that do not tie a value to one signal and not another. */
const NEUTRAL =
  /^(\.|params?|parameters|hdr|header|info|meta|metadata|settings|config|data|signals?|hz|s|sec|seconds|ms|us|ns)$/;
const SECONDS_PER_UNIT = new Map(Object.entries({ s: 1, sec: 1, seconds: 1, ms: 1e-3, us: 1e-6, ns: 1e-9 }));
/** Parts of a path that say nothing of what a signal is. */
const GENERIC_NAME = /^(signals?|data|values?|samples|y|trial|arr_0)$/i;

/** "params.FsECG" gives "params . fs ecg". */
function wordsOf(path: Path): string {
  return namesOf(path).map(wordsIn).join(" . ");
}

/** The words that tie a variable of a convention to a signal, as "ecg" in "fs_ecg"; null if it is not of the convention. */
function qualifiersOf(path: Path, convention: RegExp): string[] | null {
  const words = wordsOf(path);
  return convention.test(words)
    ? words
        .replace(convention, "")
        .split(" ")
        .filter((word) => word !== "" && !NEUTRAL.test(word))
    : null;
}

/** The variables of one convention, by their qualifiers, so that many signals can look among many variables. */
class Convention<T extends { path: Path }> {
  readonly #members: { variable: T; qualifiers: string[] }[];

  constructor(variables: readonly T[], pattern: RegExp) {
    this.#members = variables.flatMap((variable) => {
      const qualifiers = qualifiersOf(variable.path, pattern);
      return qualifiers ? { variable, qualifiers } : [];
    });
  }

  /** The one that is tied to a signal most closely. "heart_rate" and "resp_fs" are not tied to "ecg" at all. */
  nearest(
    signal: Path,
    fits: (variable: T) => boolean = (): boolean => true,
  ): { variable: T; isOwn: boolean } | undefined {
    const words = new Set(wordsOf(signal).split(" "));
    let best: { variable: T; isOwn: boolean } | undefined;
    let bestScore = -1;
    for (const { variable, qualifiers } of this.#members) {
      if (!qualifiers.every((word) => words.has(word)) || !fits(variable)) continue;
      const sharedParts = variable.path.filter((part, i) => part === signal[i]).length;
      const score = qualifiers.length + sharedParts;
      if (score > bestScore) [best, bestScore] = [{ variable, isOwn: score > 0 }, score];
    }
    return best;
  }
}

export function isNamedAsTimes(path: Path): boolean {
  return TIMES.test(wordsOf(path));
}

/** Seconds per unit, where a name such as "time_ms" ends in one. */
export function unitInName(path: Path): number | undefined {
  return SECONDS_PER_UNIT.get(wordsOf(path).split(" ").at(-1) ?? "");
}

export class Conventions {
  readonly #rates: Convention<Numbers>;
  readonly #periods: Convention<Numbers>;
  readonly #periodUnits: Convention<Texts>;
  readonly #times: Convention<Numbers>;
  readonly #labels: Convention<Texts>;
  readonly #units: Convention<Texts>;
  readonly #sensors: Convention<Texts>;

  constructor({ numbers, texts }: Variables, timeVectors: readonly Numbers[]) {
    const scalars = numbers.filter(({ length }) => length === 1);
    this.#rates = new Convention(scalars, RATE);
    this.#periods = new Convention(scalars, PERIOD);
    this.#periodUnits = new Convention(texts, PERIOD_UNIT);
    this.#times = new Convention(timeVectors, TIMES);
    this.#labels = new Convention(texts, LABELS);
    this.#units = new Convention(texts, UNITS);
    this.#sensors = new Convention(texts, SENSOR);
  }

  /** In Hz. A bare "fs" is not taken for the rate of a signal that is shorter than the file's main one. */
  async rateOf({ path }: Numbers, isMain: boolean): Promise<number | undefined> {
    const rate = this.#rates.nearest(path);
    const stated = rate ?? this.#periods.nearest(path);
    if (!stated || !(isMain || stated.isOwn)) return undefined;
    const [value] = await valuesOf(stated.variable);
    const unit = this.#periodUnits.nearest(path)?.variable.texts[0] ?? "";
    const seconds = SECONDS_PER_UNIT.get(unit) ?? unitInName(stated.variable.path) ?? 1;
    const hertz = rate ? value : Number((1 / (value * seconds)).toPrecision(12));
    return hertz > 0 && Number.isFinite(hertz) ? hertz : undefined;
  }

  timesOf(signal: Numbers): Numbers | undefined {
    return this.#times.nearest(signal.path, (times) => times.length === signal.length)?.variable;
  }

  /** A label and a unit for each of a signal's columns. */
  describe({ path, width }: Numbers): (Pick<Track, "label" | "unit" | "kind"> & { isNameless: boolean })[] {
    const names = namesOf(path);
    const telling = names.filter((name) => !GENERIC_NAME.test(name));
    const name = (telling.length > 0 ? telling : names).join(".");
    const isGeneric = width > 1 || telling.length === 0;
    const named = this.#labels.nearest(path, ({ texts }) => texts.length === width)?.variable;
    const isOwn = (texts?: Texts): texts is Texts =>
      texts !== undefined && namesOf(texts.path).slice(0, -1).join(".") === names.join(".");
    // A vector keeps its own name, unless that is one which pandas made up and the column's name tells more.
    const isTelling =
      /^block\d+_values$/.test(names.at(-1) ?? "") && !/^([mu]?v|\d*|values?)$/i.test(named?.texts[0] ?? "");
    const labels = isGeneric || isTelling ? named?.texts : undefined;
    const sensor = this.#sensors.nearest(path)?.variable;
    const kind = width === 1 && isOwn(sensor) ? sensorKind(sensor.texts[0]) : undefined;
    const units = this.#units.nearest(path, ({ texts }) => texts.length === width || texts.length === 1)
      ?.variable.texts;
    return Array.from({ length: width }, (_, index) => ({
      label: labels?.[index] || (width > 1 ? `${name} ${index + 1}` : name),
      unit: units?.[index] ?? units?.[0] ?? "",
      kind: kind ?? (width === 1 && isOwn(named) && /^e[ck]g/i.test(named.texts[0]) ? "ecg" : undefined),
      isNameless: !labels && telling.length === 0,
    }));
  }
}
