import { describe, expect, test } from "vitest";
import { HeartRateDecoder } from "../../../web/src/devices/bluetooth/heart-rate.ts";
import { MovesenseDecoder, REFERENCE } from "../../../web/src/devices/bluetooth/movesense.ts";
import { CHORDS_BOARDS, chordsDecoder } from "../../../web/src/devices/serial/chords.ts";
import { cytonDecoder } from "../../../web/src/devices/serial/cyton.ts";
import { ProtocentralDecoder } from "../../../web/src/devices/serial/protocentral.ts";
import { LineDecoder } from "../../../web/src/devices/text-lines.ts";
import * as frames from "../../support/devices/frames.ts";
import { decode, ecgOf, ofKind } from "./packets.ts";

const respirationOf = (packets) => packets.flatMap((packet) => packet.respiration ?? []);

describe("ProtoCentral", () => {
  const read = (...parts: Uint8Array[]) => decode(new ProtocentralDecoder(), frames.join(parts), [7]);

  test.each([8, 9, 20])("a payload of %i bytes holds 16-bit values", (length) => {
    const packets = read(
      frames.text("Boot\r\n"),
      frames.protocentralFrame(2, length, [
        [-300, 2],
        [-7, 2],
      ]),
    );
    expect([ecgOf(packets), respirationOf(packets)]).toEqual([[-300], [-7]]);
  });

  test.each([
    [12, 0xff],
    [22, 1],
  ])("a payload of %i bytes holds its impedance over flagged frames", (length, skip) => {
    const frame = (ecg, impedance, flag) =>
      frames.protocentralFrame(2, length, [
        [ecg, 4],
        [impedance, 4],
        [flag, 1],
      ]);
    const packets = read(frame(-70_000, 90_000, 0), frame(5, 0, skip), frame(6, 90_001, 0));
    expect([ecgOf(packets), respirationOf(packets)]).toEqual([
      [-70_000, 5, 6],
      [90_000, 90_000, 90_001],
    ]);
  });

  test("batches are read, and those of the pulse oximeter are no loss", () => {
    const batch = frames.protocentralFrame(
      3,
      50,
      [1, 2, 3, 4, 5, 6, 7, 8, 10, 20, 30, 40].map((value) => [value, 4]),
    );
    const packets = read(batch, frames.protocentralFrame(4, 35, []), batch);
    expect(packets.map(({ kind }) => kind)).toEqual(["samples", "samples"]);
    expect(packets[1]).toMatchObject({
      leads: [[1, 2, 3, 4, 5, 6, 7, 8]],
      respiration: [10, 10, 20, 20, 30, 30, 40, 40],
    });
  });
});

test("Cyton: the chosen channel is read, with its sign", () => {
  const bytes = frames.join([frames.cytonFrame(0, 1), frames.cytonFrame(1, 1)]);
  expect(ecgOf(decode(cytonDecoder(8), bytes))[0]).toBeCloseTo(-187.5, 3);
});

test("Chords: the board's name sets the size of a frame", () => {
  const bytes = frames.join([frames.chordsFrame(0, 4000, 3), frames.chordsFrame(1, 4001, 3)]);
  expect(ecgOf(decode(chordsDecoder(CHORDS_BOARDS["NPG-LITE"], 1), bytes))).toEqual([4000, 4001]);
});

test("Movesense: a message may be continued at any byte", () => {
  const counts = Array.from({ length: 16 }, (_, i) => 1000 * (i - 8));
  const whole = frames.movesenseFrame(REFERENCE, 2500, counts);
  for (let cut = 10; cut <= whole.length; cut++) {
    const decoder = new MovesenseDecoder();
    const first = decoder.push(whole.subarray(0, cut));
    const ecg = ecgOf([...first, ...decoder.push(Uint8Array.of(3, REFERENCE, ...whole.subarray(cut)))]);
    expect(first).toMatchObject([{ stamp: { time: 2.5, index: 0 } }]);
    expect(ecg).toEqual(counts.map((count) => expect.closeTo(count * 0.38147e-3, 5)));
  }
});

test("heart rate: intervals without skin contact are dropped", () => {
  expect(ofKind(new HeartRateDecoder().push(frames.heartRateFrame([800], false)), "intervals")).toEqual([]);
});

describe("text lines", () => {
  const wave = Array.from({ length: 20 }, (_, i) => ((i * 7) % 11) - 4.5);
  const read = (line: (value: number, i: number) => string, head = "\n", channel?: number) =>
    new LineDecoder(channel).push(
      frames.text(head + wave.map((value, i) => `${line(value, i)}\r\n`).join("")),
    );

  test("the first line may be part of a number, and is dropped", () => {
    expect(ecgOf(read(String, "12\r\n"))).toEqual(wave);
  });

  test.each([
    ["a label", (value) => `Other:3\tECG: ${value}`],
    ["a clock before it", (value, i) => `${1000 + 4 * i + (i % 2)},${value}`],
    ["exponents", (value) => value.toExponential(2)],
  ])("the ECG is found with %s", (_, line) => expect(ecgOf(read(line))).toEqual(wave));

  test("a header names the columns", () => {
    const packets = read((value) => `${-value} ${value}`, "Resp ECG\n");
    expect([ecgOf(packets), respirationOf(packets)]).toEqual([wave, wave.map((value) => -value)]);
  });

  test("the user's channel comes before a label", () => {
    expect(ecgOf(read((value) => `ecg:1,b:${value}`, "\n", 2))).toEqual(wave);
  });

  test("! is a missing sample, with the leads off", () => {
    const packets = read((value, i) => (i === 17 ? "!" : String(value)));
    expect(ecgOf(packets)).toEqual(wave.with(17, Number.NaN));
    expect(ofKind(packets, "contact")).toMatchObject([{ touching: false }, { touching: true }]);
  });

  test("a stated rate needs no measuring", () => {
    expect(read((value) => `hz:500,${value}`)[0]).toMatchObject({
      format: { clock: { kind: "fixed", nominal: 500 } },
    });
  });
});
