// Polar's HRM format: settings, laps, and a line for each beat or for each few seconds.

import { readText } from "../../common/encoding.ts";
import { Ini } from "../../common/ini.ts";
import { fromIntervals, intervalRecording } from "../../common/intervals/series.ts";
import { damaged, noSignal } from "../../common/problems.ts";
import type { ByteSource, Recording } from "../../common/recording.ts";
import { localTime } from "../../common/start-time.ts";
import { parseStamp } from "./stamps.ts";

/** In place of a recording interval in seconds, this stands for one line per beat. */
const EVERY_BEAT = "238";

export async function openHrm(source: ByteSource): Promise<Recording> {
  const { name } = source;
  const ini = new Ini(await readText(source));
  const settings = ini.entries("Params");
  if (settings.get("interval") !== EVERY_BEAT) {
    throw noSignal(
      name,
      "is a Polar HRM file of averaged heart rates, since the watch was not set to record R-R",
    );
  }
  const values = ini.lines("HRData").map((line) => Number(line.split(/\s/)[0]));
  if (!values.every((value) => value >= 0)) throw damaged(name, "a line under [HRData] is no beat interval");
  const date = /^(\d{4})(\d\d)(\d\d)$/.exec(settings.get("date") ?? "") ?? [];
  const startTime = localTime(
    date.slice(1).map(Number),
    (settings.get("starttime") ?? "").split(":").map(Number),
  );
  // A lap's lines start with the time of its end.
  const ends = ini.lines("IntTimes").flatMap((line) => parseStamp(line.split(/\s/)[0])?.seconds ?? []);
  const laps = ends.map((end, i) => ({
    time: ends[i - 1] ?? 0,
    duration: end - (ends[i - 1] ?? 0),
    text: `Lap ${i + 1}`,
  }));
  const series = fromIntervals(name, { label: "", unit: "ms", values });
  return intervalRecording(name, { ...series, startTime }, [], laps.length > 1 ? laps : []);
}
