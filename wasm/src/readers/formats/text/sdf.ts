// The Suunto Data Format, which Firstbeat's recorders write too. Under [CUSTOM1] it has a line for each beat.
import { readText } from "../../common/encoding.ts";
import { Ini } from "../../common/ini.ts";
import { fromIntervals, intervalRecording } from "../../common/intervals/series.ts";
import { parseNumber } from "../../common/numbers.ts";
import { damaged, noSignal } from "../../common/problems.ts";
import type { ByteSource, Recording } from "../../common/recording.ts";
import { localTime } from "../../common/start-time.ts";

export async function openSdf(source: ByteSource): Promise<Recording> {
  const { name } = source;
  const ini = new Ini(await readText(source));
  const values = ini.lines("CUSTOM1").map((line) => parseNumber(line));
  if (values.length === 0) throw noSignal(name, "is a Suunto or Firstbeat file without beat intervals");
  if (!values.every((value) => value >= 0)) throw damaged(name, "a line under [CUSTOM1] is no beat interval");
  // As in "31.12.2020 23:59.30".
  const [day, month, year, ...clock] = (ini.entries("HEADER").get("starttime")?.match(/\d+/g) ?? []).map(
    Number,
  );
  const series = fromIntervals(name, { label: "", unit: "ms", values });
  return intervalRecording(name, { ...series, startTime: localTime([year, month, day], clock) }, [], []);
}
