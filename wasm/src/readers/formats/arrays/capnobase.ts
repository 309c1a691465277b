// CapnoBase keeps its raters' labels in the MATLAB file of each case, as sample numbers that count from 1.
import type { Annotation } from "../../common/recording.ts";
import { type Variables, valuesOf } from "./variables.ts";

/** Empty if the file has no such labels. */
export async function capnoBaseAnnotations(variables: Variables): Promise<Annotation[]> {
  async function timesOf(signal: string, label: string): Promise<number[]> {
    const rate = variables.numbersAt(`param.samplingrate.${signal}`);
    const samples = variables.numbersAt(`labels.${signal}.${label}.x`);
    if (!rate || !samples) return [];
    const [hertz] = await valuesOf(rate, 1);
    return Array.from(await valuesOf(samples), (sample) => (sample - 1) / hertz).filter(Number.isFinite);
  }

  async function artifactsOf(signal: string): Promise<Annotation[]> {
    const ends = await timesOf(signal, "artif");
    return ends.flatMap((end, i) =>
      i % 2
        ? { time: ends[i - 1], duration: end - ends[i - 1], text: `${signal} artifact`, source: "labels" }
        : [],
    );
  }

  return [
    ...(await timesOf("ecg", "peak")).map((time) => ({ time, text: "N", beat: true, source: "labels" })),
    ...(await timesOf("co2", "startexp")).map((time) => ({ time, text: "breath", source: "breath" })),
    ...(await artifactsOf("ecg")),
    ...(await artifactsOf("co2")),
  ].sort((a, b) => a.time - b.time);
}
