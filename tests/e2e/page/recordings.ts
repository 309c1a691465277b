import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type SimulatorOptions, simulate } from "../../../wasm/src/engine/simulator.ts";

export interface TestFile {
  name: string;
  mimeType: string;
  buffer: Buffer;
}

export const SAMPLE_RATE = 250;

export function file(name: string, content: string | Buffer): TestFile {
  return { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
}

/** Writes the files under a folder, and returns their paths. */
export function saved(folder: string, files: TestFile[]): string[] {
  return files.map(({ name, buffer }) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, buffer);
    return path;
  });
}

/** One simulated lead, in mV. */
export async function ecg(rate: number, seconds: number, options: SimulatorOptions = {}) {
  const scenario = { ...options, sampleRate: SAMPLE_RATE, breathing: { rate, ...options.breathing } };
  return (await simulate(scenario, seconds)).leads[0];
}

/** A table with a time column, unless `timed` is false. */
export function csv(name: string, columns: Record<string, Float32Array>, timed = true): TestFile {
  const signals = Object.values(columns);
  const header = [...(timed ? ["time (s)"] : []), ...Object.keys(columns)];
  const rows = Array.from(signals[0], (_, i) => [
    ...(timed ? [(i / SAMPLE_RATE).toFixed(3)] : []),
    ...signals.map((signal) => signal[i].toFixed(4)),
  ]);
  return file(name, [header, ...rows].map((row) => row.join(",")).join("\n"));
}

/** A WFDB record in format 16 that starts at 22:15:00, with the signal repeated `repeats` times. */
export function wfdb(name: string, signal: Float32Array, { repeats = 1, comment = "" } = {}): TestFile[] {
  const counts = Int16Array.from(signal, (value) => Math.round(value * 1000));
  const [checksum] = Int16Array.of(repeats * counts.reduce((sum, count) => sum + count, 0));
  const header = [
    `${name} 1 ${SAMPLE_RATE} ${counts.length * repeats} 22:15:00 05/03/2024`,
    `${name}.dat 16 1000/mV 16 0 ${counts[0]} ${checksum} 0 II`,
    `# ${comment}\n`,
  ];
  const data = Buffer.concat(Array(repeats).fill(Buffer.from(counts.buffer)));
  return [file(`${name}.hea`, header.join("\n")), file(`${name}.dat`, data)];
}
