// A file that does not describe its layout may list several channels in turn, as if they were one.

import { quantile } from "../base/statistics.ts";
import type { Recording } from "../readers/common/recording.ts";
import type { ChannelInfo } from "./labels.ts";

/** Formats that say nothing of how their numbers are laid out. */
const PLAIN_FORMATS = ["text", "json", "xlsx", "mat", "hdf5", "npy", "npz"];
const MOST_CHANNELS = 12;
const EXCERPT_SAMPLES = 8192;
const MAINS_HZ = [50, 60];

/** How far samples lie from those so many places on. The largest steps, a heartbeat's, do not count. */
function usualStep(samples: Float32Array, lag: number): number {
  const steps = samples.subarray(lag).map((value, i) => Math.abs(value - samples[i]));
  return quantile(steps.filter(Number.isFinite), 0.75);
}

/** Hum too comes back near its value, after about a whole number of its periods. */
function fitsHum(seconds: number, ratio: number): boolean {
  const periods = MAINS_HZ.map((hertz) => seconds * hertz);
  return periods.some((count) => count > 0.5 && Math.abs(Math.sin(Math.PI * count)) < ratio);
}

/** How many signals seem to take turns in a channel; 1 if it is one. A sample of one is most like its neighbour. */
export async function countInterleaved(
  recording: Recording,
  channel: ChannelInfo,
  sampleRate: number,
): Promise<number> {
  if (!PLAIN_FORMATS.includes(recording.format) || channel.length < EXCERPT_SAMPLES / 4) return 1;
  const first = Math.max(0, Math.floor((channel.length - EXCERPT_SAMPLES) / 2));
  const [samples] = await recording.read([channel.index], first, EXCERPT_SAMPLES);
  let least = usualStep(samples, 1);
  for (let lag = 2; lag <= MOST_CHANNELS; lag++) {
    const step = usualStep(samples, lag);
    // Each further lag is another chance for noise or a rhythm to pass.
    const ratio = lag === 2 ? 0.75 : 0.5;
    if (step > 0 && step < ratio * least) return fitsHum(lag / sampleRate, ratio) ? 1 : lag;
    least = Math.min(least, step);
  }
  return 1;
}
