import { EupneaError, MissingFileError } from "../base/errors.ts";
import type { Settings } from "../base/result-types.ts";
import type { ChannelInfo } from "./labels.ts";

/** What the engine takes. */
const LOWEST_HZ = 100;
const HIGHEST_ENGINE_HZ = 2048;
/** Sound cards go up to here. Their samples reach the engine as means of a few. */
const HIGHEST_HZ = 48_000;
/** A 100 Hz device whose clock runs this much slow is still a 100 Hz device. */
const CLOCK_TOLERANCE = 0.005;

/** The rate at which a channel is analysed, in Hz; null if neither the user nor the file gives one. */
export function rateOf(channel: ChannelInfo, settings: Settings): number | null {
  if (settings.sampleRate !== undefined) return settings.sampleRate;
  const rate = channel.sampleRate;
  return rate !== null && rate >= LOWEST_HZ * (1 - CLOCK_TOLERANCE) ? Math.max(rate, LOWEST_HZ) : rate;
}

export function isUsableRate(rate: number | null): rate is number {
  return rate !== null && rate >= LOWEST_HZ && rate <= HIGHEST_HZ;
}

export function requireRate(channel: ChannelInfo, settings: Settings): number {
  const rate = rateOf(channel, settings);
  if (rate === null && channel.rateFile) {
    throw new MissingFileError(
      "need-sample-rate",
      `The sampling rate is in ${channel.rateFile}, which is missing. Open the two files together, or give the rate in Hz.`,
      channel.rateFile,
    );
  }
  if (rate === null) {
    const orIntervals =
      channel.label === "column 1" ? ' (If it lists beat intervals, give it a first line "rr_ms".)' : "";
    throw new EupneaError(
      "need-sample-rate",
      `The file does not state its sampling rate, and none follows from time stamps.${orIntervals} Give the rate in Hz.`,
    );
  }
  if (isUsableRate(rate)) return rate;
  const shown = `${Number(Number(rate).toPrecision(6))} Hz`;
  const range = `an ECG needs a sampling rate of ${LOWEST_HZ} to ${HIGHEST_HZ} Hz`;
  throw new EupneaError(
    "bad-sample-rate",
    settings.sampleRate === undefined
      ? `"${channel.name}" is sampled at ${shown}, but ${range}. If the file is wrong, give the true rate.`
      : `The rate given is ${shown}, but ${range}.`,
  );
}

/** How many of the file's samples make one of the engine's. */
export function reductionFor(rate: number): number {
  return Math.ceil(rate / HIGHEST_ENGINE_HZ);
}
