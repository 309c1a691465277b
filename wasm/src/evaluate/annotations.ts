// Labels among a recording's own annotations: WFDB's .atr and .breath files, EDF+ and the like.
import { isBreath } from "../analysis/markers.ts";
import type { Span } from "../base/types.ts";
import type { Annotation } from "../readers/common/recording.ts";
import type { Reference } from "./types.ts";

/** What one source of labels holds. */
export type FoundLabels = Partial<Omit<Reference, "waveform">>;

/** WFDB's name for a database's reference beat labels. Other files may hold a detector's guesses. */
const REFERENCE_SOURCE = "atr";
const APNEA_SOURCE = "apn";
/** In seconds. Two raters' marks this close are of one breath. */
const SAME_BREATH = 0.5;

function timesBy(
  annotations: readonly Annotation[],
  keyOf: (one: Annotation) => string,
): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (const annotation of annotations) {
    const times = groups.get(keyOf(annotation)) ?? [];
    times.push(annotation.time);
    groups.set(keyOf(annotation), times);
  }
  return groups;
}

function spansOf(annotations: readonly Annotation[], text: RegExp): Span[] {
  return annotations
    .filter((annotation) => text.test(annotation.text))
    .map(({ time, duration = 0 }) => ({ start: time, end: time + duration }));
}

/** Ventricular flutter and fibrillation, which have no beats to find. WFDB brackets them. */
function flutterSpans(annotations: readonly Annotation[]): Span[] {
  const marks = annotations.filter(({ text }) => text === "[" || text === "]");
  return marks.flatMap(({ text, time }, i) =>
    text === "[" ? [{ start: time, end: marks[i + 1]?.time ?? Number.POSITIVE_INFINITY }] : [],
  );
}

/**
 * Where BIDMC's two raters marked the very same sample, its .breath files keep only the second's mark. This
 * gives the first rater each mark of the second's that lies between two marks on which they agree.
 */
function withSharedMarks(first: readonly number[], second: readonly number[]): number[] {
  const partner = (time: number): number => first.findIndex((own) => Math.abs(own - time) <= SAME_BREATH);
  const partners = second.map(partner);
  const lost = second.filter(
    (_, i) => partners[i] < 0 && partners[i - 1] >= 0 && partners[i + 1] === partners[i - 1] + 1,
  );
  return [...first, ...lost];
}

/** Apnea-ECG's .apn files mark the start of each minute with A or N, which elsewhere are the codes of beats. */
function apneaMinutes(marks: readonly Annotation[]): FoundLabels["apneaMinutes"] {
  if (marks.length === 0) return undefined;
  const scored = new Map(marks.map(({ time, text }) => [Math.round(time / 60), text === "A"]));
  const length = Math.round(marks[marks.length - 1].time / 60) + 1;
  return Array.from({ length }, (_, minute) => scored.get(minute) ?? null);
}

function describe(source: string | undefined): string {
  return source ? `annotations (${source})` : "annotations";
}

export function labelsInAnnotations(annotations: readonly Annotation[]): FoundLabels {
  const breaths = annotations.filter(isBreath);
  // BIDMC names the rater in each mark's note.
  const raters = timesBy(breaths, ({ text }) => /\bann\d+$/.exec(text)?.[0] ?? "");
  const [first, second] = [raters.get("ann1"), raters.get("ann2")];
  if (first && second) raters.set("ann1", withSharedMarks(first, second));
  const beatFiles = timesBy(
    annotations.filter(
      (annotation) => annotation.beat && !isBreath(annotation) && annotation.source !== APNEA_SOURCE,
    ),
    ({ source = "" }) => source,
  );
  const fullest = [...beatFiles].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
  const beatFile = beatFiles.has(REFERENCE_SOURCE) ? REFERENCE_SOURCE : fullest;
  return {
    breaths: [...raters.values()],
    breathArtifacts: spansOf(annotations, /^(co2|resp\w*) artifact$/i),
    breathSource: describe(breaths[0]?.source),
    beats: beatFiles.get(beatFile),
    beatArtifacts: [...spansOf(annotations, /^ecg artifact$/i), ...flutterSpans(annotations)],
    beatSource: describe(beatFile),
    apneaMinutes: apneaMinutes(annotations.filter(({ source }) => source === APNEA_SOURCE)),
  };
}
