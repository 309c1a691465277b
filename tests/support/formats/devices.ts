// Files of Holter recorders, Kardia devices and BIOPAC systems.
import { deflateSync } from "node:zlib";
import { block, crc, interleave, join, pack, patched } from "./binary.ts";

/** Leads II and generic, at 200 Hz and 2500 nV a count. */
export function ishneFile(leads: number[][], declared = leads[0].length) {
  const header = block(530, {
    0: "ISHNE1.0",
    10: pack("i32", [8, declared, 522, 530]),
    28: "Patient Name",
    138: pack("i16", [2, 3, 2021]),
    150: pack("i16", [22, 30, 15, leads.length, 6, 1]),
    206: pack("i16", [2500, 2500]),
    272: pack("i16", [200]),
    522: "any text",
  });
  return join(
    patched(header, 8, pack("i16", [crc(header.subarray(10), 16, 0x1021, 0xffff)])),
    pack("i16", interleave(leads)),
  );
}

/** At 300 Hz and 500 nV a count, with a normal beat at 1 s and a ventricular one at 1.5 s. */
export function atcFile(leads: number[][]) {
  const tagged = (tag: string, data: Uint8Array) => {
    const bytes = join(tag, pack("i32", [data.length]), data);
    return join(bytes, pack("i32", [bytes.reduce((sum, byte) => sum + byte, 0)]));
  };
  return join(
    "ALIVE\0\0\0\x03\0\0\0",
    tagged("info", block(264, { 0: "2021-03-02T22:30:15-0700" })),
    tagged("fmt ", join([1], pack("i16", [300, 500]), [0, 0, 0])),
    tagged("ann ", join(pack("i32", [300, 300]), [1, 0], pack("i32", [450]), [2, 0])),
    ...leads.map((lead, i) => tagged(i === 0 ? "ecg " : `ecg${i + 1}`, pack("i16", lead))),
  );
}

export interface AcqChannel {
  label: string;
  divider: number;
  float?: boolean;
  samples: number[];
}

/** The clock ticks at 1000 Hz. An integer sample stands for `2 * value + 1` V. Revision 61 and later are big-endian. */
export function acqFile(channels: AcqChannel[], revision: number, compressed = false) {
  const little = revision < 61;
  const [short, long, double] = (["i16", "i32", "f64"] as const).map(
    (packing) =>
      (...values: number[]) =>
        pack(packing, values, little),
  );
  const graph = block(2414, {
    2: long(revision, 2414),
    10: short(channels.length),
    16: double(1),
    [little ? 1936 : 972]: long(Number(compressed)),
    2398: short(1),
  });
  const headers = join(
    graph,
    revision >= 124 ? block(40, { 0: long(40) }) : "",
    ...channels.map(({ label, divider, samples }) =>
      block(260, {
        0: long(260),
        6: label,
        68: "Volts",
        88: long(samples.length),
        92: double(2, 1),
        [little ? 250 : 152]: short(divider),
      }),
    ),
    little ? short(4, 0) : long(4),
    ...channels.map(({ float }) => (float ? short(8, 1) : short(2, 2))),
  );
  if (compressed) {
    const streams = channels.map(({ label, float, samples }) => {
      const plain = pack(float ? "f64" : "i16", samples);
      const packed = deflateSync(plain);
      return join(
        Buffer.alloc(44),
        long(label.length, 5, plain.length, packed.length),
        label,
        "Volts",
        packed,
      );
    });
    return join(headers, "markers and a journal", ...streams);
  }
  const ticks = Math.max(...channels.map(({ divider, samples }) => divider * samples.length));
  const stored = Array.from({ length: ticks }, (_, tick) =>
    channels
      .filter(({ divider, samples }) => samples[tick / divider] !== undefined)
      .map(({ divider, float, samples }) => (float ? double : short)(samples[tick / divider])),
  );
  return Buffer.concat([headers, ...stored.flat()]);
}
