// Which of several recordings a measurement takes. It knows nothing of how they are read.

/** A recording among the chosen files. One that could not be read, or that has no date, has no `time`. */
export interface Candidate {
  /** Its path. */
  name: string;
  /** As the file gives it, in ISO 8601. */
  time?: string;
}

const DAY = /\d{4}-\d\d-\d\d/;

/** The newest of the dated ones. */
export function newestOf<Each extends Candidate>(candidates: readonly Each[]): Each | undefined {
  const age = ({ time = "" }: Each): number => -Date.parse(time);
  return candidates.filter((each) => !Number.isNaN(age(each))).sort((a, b) => age(a) - age(b))[0];
}

/**
 * Whether a recording that was passed over may be newer than the chosen one. An export also holds files that are
 * no ECG, so only those of the same folder and extension count. Apple puts the day in each one's name.
 */
export function mayMissNewer(chosen: Candidate, candidates: readonly Candidate[]): boolean {
  const kindOf = (name: string): string => name.replace(/[^/]*?(\.[^./]*)?$/, "*$1").toLowerCase();
  const dayOf = (name: string): string | undefined => DAY.exec(name.slice(name.lastIndexOf("/") + 1))?.[0];
  const chosenDay = dayOf(chosen.name) ?? chosen.time?.slice(0, 10) ?? "";
  return candidates.some(
    (other: Candidate): boolean =>
      other !== chosen &&
      other.time === undefined &&
      kindOf(other.name) === kindOf(chosen.name) &&
      (dayOf(other.name) ?? chosenDay) >= chosenDay,
  );
}
