import { expect } from "vitest";
import type { ByteSource, Recording } from "../../wasm/src/readers/common/recording.ts";
import { bytesSource } from "../../wasm/src/readers/common/sources.ts";
import { findRecordings } from "../../wasm/src/readers/index.ts";

/** File contents by name. A name with a slash came with a folder. */
export type Files = Record<string, Uint8Array | string>;

export function sourcesOf(files: Files): ByteSource[] {
  return Object.entries(files).map(([name, content]) => ({
    ...bytesSource(name, typeof content === "string" ? new TextEncoder().encode(content) : content),
    inFolder: name.includes("/"),
  }));
}

/** Opens the one recording that the files make up. */
export async function openOnly(files: Files | ByteSource[]): Promise<Recording> {
  const found = await findRecordings(Array.isArray(files) ? files : sourcesOf(files));
  expect(found.map(({ name }) => name)).toHaveLength(1);
  return found[0].open();
}

/** All of a channel's samples, read in blocks that fit no format's own. */
export async function samplesOf(recording: Recording, channel = 0, block = 997): Promise<number[]> {
  const { length } = recording.channels[channel];
  const samples = new Float32Array(length);
  for (let first = 0; first < length; first += block) {
    samples.set((await recording.read([channel], first, Math.min(block, length - first)))[0], first);
  }
  return [...samples];
}

/** Expects the values to the precision of a 32-bit float, and NaN exactly where expected. */
export function expectSamples(actual: ArrayLike<number>, expected: ArrayLike<number>, gain = 1) {
  expect(actual.length).toBe(expected.length);
  for (let i = 0; i < expected.length; i++) {
    const wanted = gain * expected[i];
    const isClose = Math.abs(actual[i] - wanted) <= 2e-7 * Math.abs(wanted) + 1e-11;
    if (!isClose && !Object.is(actual[i], wanted)) expect.fail(`Sample ${i} is ${actual[i]}, not ${wanted}.`);
  }
}

/** Matches an `EupneaError` in `rejects.toMatchObject`. */
export function refusal(code: string, message: RegExp) {
  return { name: "EupneaError", code, message: expect.stringMatching(message) };
}
