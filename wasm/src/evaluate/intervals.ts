import { analyzeRecording } from "../analysis/index.ts";
import type { Result, Settings } from "../base/result-types.ts";
import { differences } from "../base/statistics.ts";
import { bytesSource } from "../readers/common/sources.ts";
import { findRecordings } from "../readers/index.ts";

/** Analyses a result's beats again as a strap would have saved them: a bare list, in whole milliseconds. */
export async function analyzeAsIntervals({ beats, source }: Result, settings: Settings): Promise<Result> {
  const intervals = differences([0, ...beats.map((time) => Math.round(1000 * time))]);
  const list = new TextEncoder().encode(`rr_ms\n${intervals.join("\n")}\n`);
  const [found] = await findRecordings([bytesSource(`${source.name} (intervals).txt`, list)]);
  return analyzeRecording(await found.open(), settings);
}
