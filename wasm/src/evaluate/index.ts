export { compareWithReference, poolComparisons } from "./compare.ts";
export { referenceErrors } from "./errors.ts";
export type { LabelFile } from "./label-files.ts";
export { readReference, referenceFromFiles } from "./reference.ts";
export type {
  Agreement,
  BeatMeasures,
  Comparison,
  Measures,
  RateMeasures,
  RatePair,
  Reference,
  Scorable,
} from "./types.ts";
