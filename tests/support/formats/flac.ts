import { crc, join, pack } from "./binary.ts";

export type Subframe = "constant" | "verbatim" | "fixed" | "linear" | "escaped" | "wasted";
export type Stereo = "independent" | "left-side" | "side-right" | "mid-side";

const bitsOf = (value: number, count: number) =>
  BigInt.asUintN(count, BigInt(value)).toString(2).padStart(count, "0");
const bytesOf = (bits: string) =>
  Buffer.from((bits.match(/.{1,8}/g) ?? []).map((byte) => Number.parseInt(byte.padEnd(8, "0"), 2)));

function rice(residual: number, parameter: number) {
  const folded = residual < 0 ? -2 * residual - 1 : 2 * residual;
  return `${"0".repeat(folded >> parameter)}1${bitsOf(folded, parameter)}`;
}

function subframe(kind: Subframe, samples: number[], bits: number) {
  const plain = (values: number[], width: number) => values.map((value) => bitsOf(value, width)).join("");
  if (kind === "constant") return `00000000${bitsOf(samples[0], bits)}`;
  if (kind === "verbatim") return `00000010${plain(samples, bits)}`;
  if (kind === "wasted")
    return `0000001101${plain(
      samples.map((value) => value / 4),
      bits - 2,
    )}`;
  // Both predict from two samples: by a straight line, or by the weights 3/4 and -1/4.
  const predict = (a: number, b: number) => (kind === "linear" ? Math.floor((3 * a - b) / 4) : 2 * a - b);
  const residuals = samples.slice(2).map((value, i) => value - predict(samples[i + 1], samples[i]));
  const start =
    kind === "linear"
      ? `01000010${plain(samples.slice(0, 2), bits)}001100010${plain([3, -1], 4)}`
      : `00010100${plain(samples.slice(0, 2), bits)}`;
  if (kind === "escaped") return `${start}0000001111${bitsOf(bits + 2, 5)}${plain(residuals, bits + 2)}`;
  return `${start}010000${bitsOf(bits - 3, 5)}${residuals.map((residual) => rice(residual, bits - 3)).join("")}`;
}

function decorrelate(
  stereo: Stereo,
  channels: number[][],
  bits: number,
): [code: number, ...[number[], number][]] {
  if (stereo === "independent")
    return [channels.length - 1, ...channels.map((channel): [number[], number] => [channel, bits])];
  const [left, right] = channels;
  const side: [number[], number] = [left.map((value, i) => value - right[i]), bits + 1];
  if (stereo === "left-side") return [8, [left, bits], side];
  if (stereo === "side-right") return [9, side, [right, bits]];
  return [10, [left.map((value, i) => (value + right[i]) >> 1), bits], side];
}

export const FLAC_BLOCK = 64;

/** The stream's start, and then each frame. */
export function flacParts(
  channels: number[][],
  bits: number,
  kind: Subframe = "fixed",
  stereo: Stereo = "independent",
) {
  const { length } = channels[0];
  const info = bitsOf(96_000, 20) + bitsOf(channels.length - 1, 3) + bitsOf(bits - 1, 5) + bitsOf(length, 36);
  const parts = [
    join(
      "fLaC\x80\0\0\x22",
      pack("i16", [FLAC_BLOCK, FLAC_BLOCK, 0, 0, 0], false),
      bytesOf(info),
      Buffer.alloc(16),
    ),
  ];
  for (let first = 0; first < length; first += FLAC_BLOCK) {
    const [code, ...coded] = decorrelate(
      stereo,
      channels.map((channel) => channel.slice(first, first + FLAC_BLOCK)),
      bits,
    );
    const header = join([0xff, 0xf8, 0x60, code << 4], Buffer.from(String.fromCharCode(first / FLAC_BLOCK)), [
      coded[0][0].length - 1,
    ]);
    const frame = join(
      header,
      [crc(header, 8, 0x07)],
      bytesOf(coded.map(([samples, width]) => subframe(kind, samples, width)).join("")),
    );
    parts.push(join(frame, pack("i16", [crc(frame, 16, 0x8005)], false)));
  }
  return parts;
}

/** A WFDB record around a FLAC stream, at 250 Hz, in which one count is 1 mV. */
export function flacRecord(parts: Uint8Array[], channels: number, frames: number, format = "516") {
  const lines = Array.from({ length: channels }, (_, i) => `f.dat ${format} 1/mV 0 0 0 0 0 ECG ${i + 1}`);
  return { "f.hea": [`f ${channels} 250 ${frames}`, ...lines].join("\n"), "f.dat": Buffer.concat(parts) };
}
