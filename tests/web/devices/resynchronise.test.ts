import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { HeartRateDecoder } from "../../../web/src/devices/bluetooth/heart-rate.ts";
import { MovesenseDecoder, REFERENCE } from "../../../web/src/devices/bluetooth/movesense.ts";
import { PolarDecoder } from "../../../web/src/devices/bluetooth/polar.ts";
import { bitalinoDecoder } from "../../../web/src/devices/serial/bitalino.ts";
import { CHORDS_BOARDS, chordsDecoder } from "../../../web/src/devices/serial/chords.ts";
import { cytonDecoder } from "../../../web/src/devices/serial/cyton.ts";
import { olimexDecoder } from "../../../web/src/devices/serial/olimex.ts";
import { ProtocentralDecoder } from "../../../web/src/devices/serial/protocentral.ts";
import { LineDecoder } from "../../../web/src/devices/text-lines.ts";
import * as frames from "../../support/devices/frames.ts";
import { decode, ecgOf, ofKind } from "./packets.ts";

const RUNS = { seed: 4, numRuns: 80 };
const counts = Array.from({ length: 300 }, (_, i) => 100 + ((i * 389) % 800));
const same = (count: number) => count;

const STREAMS = [
  { name: "Cyton", decoder: () => cytonDecoder(1), frame: frames.cytonFrame, value: (c) => c * 0.02235e-3 },
  {
    name: "BITalino",
    decoder: bitalinoDecoder,
    frame: frames.bitalinoFrame,
    value: (c) => (c / 1024 - 0.5) * 3,
  },
  { name: "Olimex", decoder: () => olimexDecoder(1), frame: frames.olimexFrame, value: same },
  {
    name: "Chords",
    decoder: () => chordsDecoder(CHORDS_BOARDS["UNO-R3"], 1),
    frame: frames.chordsFrame,
    value: same,
  },
  {
    name: "text with a counter",
    decoder: () => new LineDecoder(),
    frame: (i, count) => frames.text(`${i ? "" : "\n"}n:${i % 256},hz:250,ecg:${count}\r\n`),
    value: same,
  },
  {
    name: "text",
    decoder: () => new LineDecoder(),
    frame: (i, count) => frames.text(`${i ? "" : "\n"}${count}\r\n`),
    value: same,
    uncounted: true,
  },
  {
    name: "ProtoCentral",
    decoder: () => new ProtocentralDecoder(),
    frame: (_, count) => frames.protocentralFrame(2, 9, [[count, 2]]),
    value: same,
    uncounted: true,
  },
];

describe.each(STREAMS)("$name", ({ decoder, frame, value, uncounted }) => {
  const parts = counts.map((count, i) => frame(i, count));
  const bytes = frames.join(parts);
  const clean = ecgOf(decode(decoder(), bytes));

  test("gives the samples in their unit", () => {
    expect(clean).toEqual(counts.map((count) => expect.closeTo(value(count), 5)));
  });

  test("gives the same however the bytes are split", () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 70 }), { minLength: 1 });
    const property = fc.property(
      sizes,
      (each) => void expect(ecgOf(decode(decoder(), bytes, each))).toEqual(clean),
    );
    fc.assert(property, { ...RUNS, numRuns: 30, examples: [[[1]]] });
  });

  test("finds its way back after any bytes are replaced, and keeps time", () => {
    const [from, to] = [100, 200].map((n) => frames.join(parts.slice(0, n)).length);
    const damage = fc.tuple(fc.integer({ min: from, max: to }), fc.nat(20), fc.uint8Array({ maxLength: 40 }));
    const property = fc.property(damage, ([at, removed, inserted]) => {
      const damaged = frames.join([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)]);
      const ecg = ecgOf(decode(decoder(), damaged, [13]));
      expect(ecg.slice(0, 99)).toEqual(clean.slice(0, 99));
      expect(ecg.slice(-80)).toEqual(clean.slice(-80));
      expect(Math.abs(ecg.length - clean.length)).toBeLessThanOrEqual(uncounted ? 6 : 0);
    });
    fc.assert(property, RUNS);
  });

  if (!uncounted)
    test("turns frames that never came into a gap of their length", () => {
      const ecg = ecgOf(decode(decoder(), frames.join(parts.toSpliced(250, 11))));
      expect(ecg).toEqual(clean.toSpliced(250, 11, ...Array(11).fill(Number.NaN)));
    });

  test("finds no sample in noise, and reports it", () => {
    const [noise] = fc.sample(fc.noBias(fc.uint8Array({ minLength: 20_000, maxLength: 20_000 })), {
      seed: 4,
      numRuns: 1,
    });
    const packets = decode(decoder(), noise, [64]);
    expect(ecgOf(packets)).toEqual([]);
    expect(ofKind(packets, "damage").length).toBeGreaterThan(0);
  });
});

test("BITalino: no frame with one flipped bit passes", () => {
  const parts = counts.slice(0, 30).map((count, i) => frames.bitalinoFrame(i, count));
  for (let bit = 0; bit < 24; bit++) {
    const bytes = frames.join(parts);
    bytes[45 + (bit >> 3)] ^= 1 << (bit & 7);
    const missing = ecgOf(decode(bitalinoDecoder(), bytes)).flatMap((value, i) =>
      Number.isNaN(value) ? [i] : [],
    );
    expect(missing).toEqual([15]);
  }
});

describe.each([
  { name: "Polar", decoder: () => new PolarDecoder(), good: frames.polarFrame(1, counts.slice(0, 73)) },
  {
    name: "Movesense",
    decoder: () => new MovesenseDecoder(),
    good: frames.movesenseFrame(REFERENCE, 8, counts.slice(0, 16)),
  },
  { name: "heart rate", decoder: () => new HeartRateDecoder(), good: frames.heartRateFrame([800, 810]) },
])("$name", ({ decoder, good }) => {
  test("a cut or corrupted notification neither throws nor harms the next", () => {
    const property = fc.property(fc.nat(good.length), fc.uint8Array({ maxLength: 30 }), (kept, tail) => {
      const used = decoder();
      const ecg = ecgOf(used.push(frames.join([good.subarray(0, kept), tail])));
      expect(ecg.every(Number.isFinite)).toBe(true);
      expect(used.push(good)).toEqual(decoder().push(good));
    });
    fc.assert(property, RUNS);
  });
});
