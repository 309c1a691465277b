// Fuzzing with fast-check. Each target runs a short seeded pass, or with EUPNEA_FUZZ_SECONDS set, new cases
// for that long. A failure prints its seed and the shrunk case.
import fc from "fast-check";
import { expect, it } from "vitest";
import { EupneaError } from "../../wasm/src/base/errors.ts";
import type { Recording } from "../../wasm/src/readers/common/recording.ts";
import { findRecordings } from "../../wasm/src/readers/index.ts";
import { type Files, sourcesOf } from "../support/reading.ts";

const seconds = Number(process.env.EUPNEA_FUZZ_SECONDS ?? 0);
const LONG_RUN = { numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: 1000 * seconds };

/** Declares a target. `check` says whether the case was read, so that a target that refuses everything fails. */
export function fuzz<T>(
  name: string,
  cases: fc.Arbitrary<T>,
  check: (value: T) => Promise<boolean>,
  shortRuns = 200,
) {
  it(name, { timeout: 1000 * seconds + 120_000 }, async () => {
    let [ran, read] = [0, 0];
    const property = fc.asyncProperty(cases, async (value) => {
      read += Number(await check(value));
      // The time limit is a timer, which needs a turn of the event loop.
      if (++ran % 100 === 0) await new Promise(setImmediate);
    });
    await fc.assert(property, seconds > 0 ? LONG_RUN : { seed: 1, numRuns: shortRuns });
    if (seconds > 0) console.log(`${name}: ${ran} cases in ${seconds} s, of which ${read} were read`);
    expect(read).toBeGreaterThan(0);
  });
}

const encode = (text: string) => [...new TextEncoder().encode(text)];
const TEXTS = [
  "0",
  "-1",
  "1e9",
  "1e-9",
  "1e999",
  "99999999",
  "NaN",
  "../",
  "~",
  " ",
  "\n",
  "\r",
  ",",
  '"',
  ".",
];
const INTEGERS = [
  [0, 0, 0, 0],
  [255, 255, 255, 255],
  [255, 255, 255, 127],
  [0, 0, 0, 128],
  [1, 0, 0, 0],
  [0, 0, 0, 1],
  [255, 127],
];

const patch = fc.oneof(
  fc.array(fc.nat(255), { minLength: 1, maxLength: 4 }),
  fc.constantFrom(...INTEGERS, ...TEXTS.map(encode)),
);
// Headers lie at the start of a file and directories at its end, so those get more than their share.
const place = fc.noBias(fc.oneof(fc.nat(2 ** 20), fc.nat(400), fc.integer({ min: -200, max: -1 })));
const edit = fc.record({
  kind: fc.noBias(
    fc.constantFrom("write", "write", "write", "write", "flip", "flip", "insert", "delete", "repeat", "cut"),
  ),
  place,
  patch,
});

/** The bytes with a few edits: overwritten, flipped, inserted, deleted, repeated or cut off. */
export function mutated(original: Uint8Array): fc.Arbitrary<Uint8Array> {
  return fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) => {
    let bytes = Buffer.from(original);
    for (const { kind, place, patch } of edits) {
      const at = ((place % bytes.length) + bytes.length) % bytes.length || 0;
      const splice = (inserted: ArrayLike<number>, removed: number) =>
        Buffer.concat([bytes.subarray(0, at), Uint8Array.from(inserted), bytes.subarray(at + removed)]);
      if (kind === "write") bytes = splice(patch, patch.length);
      if (kind === "flip") bytes = splice([bytes[at] ^ (1 << (patch[0] % 8))], 1);
      if (kind === "insert") bytes = splice(patch, 0);
      if (kind === "delete") bytes = splice([], patch.length);
      if (kind === "repeat") bytes = splice(bytes.subarray(at, at + patch[0]), 0);
      if (kind === "cut") bytes = splice([], bytes.length);
    }
    return new Uint8Array(bytes);
  });
}

/** One of the examples, with one of its files mutated. */
export function mutatedFiles(...examples: Files[]): fc.Arbitrary<Files> {
  return fc.oneof(
    ...examples.flatMap((files) =>
      Object.entries(files).map(([name, content]) =>
        mutated(Buffer.from(content)).map((bytes) => ({ ...files, [name]: bytes })),
      ),
    ),
  );
}

function ensure(holds: boolean, promise: string) {
  if (!holds) throw new Error(`Broken promise: ${promise}`);
}

async function checkRecording(recording: Recording) {
  for (const [index, { length, sampleRate }] of recording.channels.slice(0, 8).entries()) {
    ensure(Number.isSafeInteger(length) && length >= 0, "a length is a whole number");
    ensure(sampleRate === null || (sampleRate > 0 && sampleRate < Infinity), "a rate is positive");
    const [end] = await recording.read([index], Math.max(0, length - 5), 10);
    ensure(end.length === 10 && end.subarray(5).every(Number.isNaN), "samples past the end are NaN");
    const [start] = await recording.read([index], 0, 700);
    const [part] = await recording.read([index], 33, 100);
    ensure(
      part.every((value, i) => Object.is(value, start[33 + i])),
      "samples do not depend on how they are asked for",
    );
  }
  ensure(
    recording.intervals?.every((interval) => interval !== 0 && Number.isFinite(interval)) ?? true,
    "an interval has a length",
  );
  for (const { time } of (await recording.annotations?.()) ?? [])
    ensure(Number.isFinite(time), "an annotation has a time");
  ensure(
    recording.startTime === undefined || !Number.isNaN(Date.parse(recording.startTime)),
    "a start time is a time",
  );
}

/** Opens and reads whatever the files hold. They must keep a `Recording`'s promises or raise an `EupneaError`. */
export async function readOrRefuse(files: Files): Promise<boolean> {
  let read = false;
  for (const found of await findRecordings(sourcesOf(files))) {
    try {
      await checkRecording(await found.open());
      read = true;
    } catch (error) {
      if (!(error instanceof EupneaError)) throw error;
    }
  }
  return read;
}
