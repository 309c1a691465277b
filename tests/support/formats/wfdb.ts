import { interleave, join, pack } from "./binary.ts";

function inGroups(values: number[], size: number, write: (group: number[]) => Uint8Array | number[]) {
  const groups = Array.from({ length: Math.ceil(values.length / size) }, (_, i) =>
    write([...values.slice(i * size, (i + 1) * size), 0, 0]),
  );
  return Buffer.concat(groups.map((group) => Buffer.from(group)));
}

/** Each format's bits per sample, and how it packs them. */
export const PACKINGS: Record<number, [bits: number, write: (values: number[]) => Uint8Array]> = {
  16: [16, (values) => pack("i16", values)],
  24: [24, (values) => inGroups(values, 1, ([a]) => [a, a >> 8, a >> 16])],
  32: [32, (values) => pack("i32", values)],
  61: [16, (values) => pack("i16", values, false)],
  80: [
    8,
    (values) =>
      pack(
        "i8",
        values.map((value) => value + 128),
      ),
  ],
  160: [
    16,
    (values) =>
      pack(
        "i16",
        values.map((value) => value + 32768),
      ),
  ],
  212: [12, (values) => inGroups(values, 2, ([a, b]) => [a, ((a >> 8) & 15) | ((b >> 8) << 4), b])],
  310: [
    10,
    (values) =>
      inGroups(values, 3, ([a, b, c]) =>
        pack("i16", [((a & 1023) << 1) | (c << 11), ((b & 1023) << 1) | ((c >> 5) << 11)]),
      ),
  ],
  311: [
    10,
    (values) =>
      inGroups(values, 3, ([a, b, c]) => pack("i32", [(a & 1023) | ((b & 1023) << 10) | ((c & 1023) << 20)])),
  ],
};

export const checksum = (values: number[]) =>
  (values.reduce((sum, value) => (sum + value) | 0, 0) << 16) >> 16;

/** A record at 250 Hz in which one count is 1 mV. */
export function wfdbRecord(name: string, signals: Record<string, number[]>, format = 16) {
  const columns = Object.values(signals);
  const base = name.slice(name.lastIndexOf("/") + 1);
  const lines = Object.entries(signals).map(
    ([label, values]) => `${base}.dat ${format} 1/mV 0 0 ${values[0]} ${checksum(values)} 0 ${label}`,
  );
  return {
    [`${name}.hea`]: [`${base} ${columns.length} 250 ${columns[0].length}`, ...lines, ""].join("\n"),
    [`${name}.dat`]: PACKINGS[format][1](interleave(columns)),
  };
}

/** An annotation file. Each mark is its distance from the one before, its code, and perhaps a note. */
export function annotationFile(...marks: [ticks: number, code: number, note?: string][]) {
  const word = (code: number, value: number) => pack("i16", [(code << 10) | value]);
  return join(
    ...marks.flatMap(([ticks, code, note]) => [
      ticks > 1023 ? join(word(59, 0), pack("i16", [ticks >> 16, ticks]), word(code, 0)) : word(code, ticks),
      note ? join(word(63, note.length), note, note.length % 2 ? "\0" : "") : "",
    ]),
    word(0, 0),
  );
}
