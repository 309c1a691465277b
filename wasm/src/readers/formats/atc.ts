// AliveCor's ATC format (specification 1.7), as Kardia devices write it: tagged blocks, each with a checksum.
import { textField, viewOf } from "../common/bytes.ts";
import { type MemoryChannel, memoryRecording } from "../common/memory-recording.ts";
import { damaged, noSignal, unfinished, unsupported, warnOnce, wrongChecksum } from "../common/problems.ts";
import type { Annotation, ByteSource, Recording } from "../common/recording.ts";
import { readWhole } from "../common/sources.ts";
import { statedTime } from "../common/start-time.ts";

const FIRST_BLOCK = 12;
const SIGNED_16_BITS = 1;
const MILLIVOLTS_PER_NANOVOLT = 1e-6;
const LEAD_TAGS = ["ecg", ..."23456789abc".split("").map((digit) => `ecg${digit}`)];
const LEAD_NAMES = "I II III aVR aVL aVF V1 V2 V3 V4 V5 V6".split(" ");
/** The WFDB mnemonic of each beat type. */
const BEAT_MNEMONICS = "QNVAFJ/";

/** The specification calls a checksum a CRC, but devices write the sum of the bytes, some as signed ones. */
function sumsOf(bytes: Uint8Array): number[] {
  const add = (total: number, byte: number): number => (total + byte) >>> 0;
  return [bytes.reduce(add, 0), new Int8Array(bytes).reduce(add, 0)];
}

function readBlocks(name: string, bytes: Uint8Array, warnings: string[]): Map<string, Uint8Array> {
  const view = viewOf(bytes);
  const blocks = new Map<string, Uint8Array>();
  let at = FIRST_BLOCK;
  while (at + 8 <= bytes.length) {
    const tag = textField(bytes, at, 4);
    const end = at + 8 + view.getUint32(at + 4, true);
    if (!blocks.has(tag)) blocks.set(tag, bytes.subarray(at + 8, end));
    if (end + 4 <= bytes.length && !sumsOf(bytes.subarray(at, end)).includes(view.getUint32(end, true))) {
      warnOnce(
        warnings,
        wrongChecksum(
          name,
          LEAD_TAGS.includes(tag) ? `lead ${LEAD_NAMES[LEAD_TAGS.indexOf(tag)]}` : "a block",
        ),
      );
    }
    at = end + 4;
  }
  if (at !== bytes.length) warnings.push(unfinished(name));
  return blocks;
}

function parseBeats(block: Uint8Array = new Uint8Array(0)): Annotation[] {
  const view = viewOf(block);
  const ticksPerSecond = block.length >= 4 ? view.getUint32(0, true) : 0;
  const beats: Annotation[] = [];
  for (let at = 4; ticksPerSecond > 0 && at + 6 <= block.length; at += 6) {
    const text = BEAT_MNEMONICS[view.getUint16(at + 4, true)] ?? "Q";
    beats.push({ time: view.getUint32(at, true) / ticksPerSecond, text, beat: true });
  }
  return beats;
}

export async function openAtc(source: ByteSource): Promise<Recording> {
  const { name } = source;
  const warnings: string[] = [];
  const blocks = readBlocks(name, await readWhole(source), warnings);
  const format = blocks.get("fmt");
  if (!format || format.length < 5) throw damaged(name, "it has no format block");
  if (format[0] !== SIGNED_16_BITS) {
    throw unsupported(
      name,
      `stores its samples in ATC format ${format[0]}, which is not known`,
      "Export it as EDF.",
    );
  }
  const sampleRate = viewOf(format).getUint16(1, true);
  const gain = viewOf(format).getUint16(3, true) * MILLIVOLTS_PER_NANOVOLT;
  if (sampleRate === 0 || gain === 0) throw damaged(name, "its sampling rate or its resolution is zero");

  const channels = LEAD_TAGS.flatMap((tag, lead): MemoryChannel[] => {
    const view = viewOf(blocks.get(tag) ?? new Uint8Array(0));
    const samples = new Float32Array(view.byteLength >> 1).map((_, i) => gain * view.getInt16(2 * i, true));
    return samples.length > 0
      ? [{ label: LEAD_NAMES[lead], unit: "mV", sampleRate, kind: "ecg", samples }]
      : [];
  });
  if (channels.length === 0) throw noSignal(name);
  const info = blocks.get("info");
  const startTime = info && statedTime(textField(info, 0, 32));
  return memoryRecording({
    name,
    format: "atc",
    channels,
    startTime,
    warnings,
    annotations: parseBeats(blocks.get("ann")),
  });
}
