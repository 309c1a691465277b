// Made-up recordings of days and weeks, with their truth.
import { simulate } from "../../wasm/src/engine/simulator.ts";

export const HOUR = 3600;

/** It starts at 10:00, so its nights start 13 h and 37 h in. */
export const HOLTER = {
  startTime: "2024-03-04T10:00:00",
  rate: { day: 17, night: 13 },
  fast: { start: 25 * HOUR, end: 25.75 * HOUR, rate: 26 },
  slow: { start: 15 * HOUR, end: 15.25 * HOUR, rate: 7 },
  /** On the second night. */
  apneas: { start: 39 * HOUR, end: 40.5 * HOUR },
};

/** Beat intervals in seconds, which swing with each breath. */
export function holterIntervals(hours: number) {
  const intervals: number[] = [];
  let [phase, seed, wander] = [0, 1, 0];
  for (let time = 0; time < hours * HOUR; time += intervals.at(-1)) {
    const within = ({ start, end }) => time >= start && time < end;
    const isNight = (time / HOUR + 11) % 24 < 8;
    const rate = [HOLTER.fast, HOLTER.slow].find(within)?.rate ?? HOLTER.rate[isNight ? "night" : "day"];
    const cycle = within(HOLTER.apneas) ? Math.sin((2 * Math.PI * time) / 50) : 0;
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    wander = 0.99 * wander + (0.004 * seed) / 2 ** 31;
    const interval = (isNight ? 1 : 0.8) + wander + 0.1 * cycle + 0.03 * (1 - 0.8 * cycle) * Math.sin(phase);
    intervals.push(Math.round(1000 * interval) / 1000);
    phase += (2 * Math.PI * rate * (1 + wander) * interval) / 60;
  }
  return Float64Array.from(intervals);
}

/** The same as a strap's app logs it, with the local time of each beat. */
export function holterLog(hours: number, startTime = HOLTER.startTime) {
  let time = Date.parse(`${startTime}Z`);
  const rows = Array.from(holterIntervals(hours), (interval) => {
    const row = `${new Date(time).toISOString().slice(0, -1)},${Math.round(1000 * interval)}`;
    time += Math.round(1000 * interval);
    return row;
  });
  return `timestamp,rr_ms\n${rows.join("\n")}\n`;
}

/** One watch ECG a day from 1 March 2024, by its path in an Apple Health export. */
export async function watchEcgs(rates: number[]) {
  const files: Record<string, string> = {};
  for (const [i, rate] of rates.entries()) {
    const date = new Date(Date.UTC(2024, 2, 1 + i)).toISOString().slice(0, 10);
    const { leads } = await simulate({ sampleRate: 512, breathing: { rate }, seed: i + 1 }, 30);
    const head = [
      `Recorded Date,${date} 07:30:00 +0100`,
      'Device,"Watch6,1"',
      "Sample Rate,512 hertz",
      "",
      "Lead,Lead I",
      "Unit,µV",
      "",
    ];
    const samples = Array.from(leads[0], (value) => (1000 * value).toFixed(2));
    files[`apple_health_export/electrocardiograms/ecg_${date}.csv`] = [...head, ...samples].join("\n");
  }
  return files;
}
