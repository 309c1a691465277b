// RIFF WAVE, and RF64 for files over 4 GB: uncompressed samples, and cue points as markers.
import { hasMagic, textField, viewOf } from "../common/bytes.ts";
import { NUMBER_TYPES, type NumberType } from "../common/columns.ts";
import { LIMITS } from "../common/limits.ts";
import { baseName } from "../common/paths.ts";
import { cutShort, damaged, unfinished, unsupported } from "../common/problems.ts";
import type { Annotation, ByteSource, Channel, Recording } from "../common/recording.ts";
import { bufferedSource, readWhole, sliceSource } from "../common/sources.ts";
import { steadyAxis } from "../common/timing/time-axis.ts";
import { multiplexed, trackRecording } from "../common/tracks.ts";

const FIRST_CHUNK = 12;
const CHUNK_HEADER_BYTES = 8;
const MOST_CHUNKS = 100_000;
const CUE_BYTES = 24;
const ENCODING = { integer: 1, float: 3, extensible: 0xfffe } as const;
/** What a writer leaves as the length of the samples until it closes the file, or for good in RF64. */
const UNSTATED_LENGTHS = [0, 0xffff_ffff];

const INT24: NumberType = {
  bytes: 3,
  get: (view, at) => view.getUint16(at, true) + 0x10000 * view.getInt8(at + 2),
};
/** By encoding and width in bytes. */
const TYPES: Readonly<Record<string, NumberType | undefined>> = {
  [`${ENCODING.integer} 1`]: { bytes: 1, get: (view, at) => view.getUint8(at) - 128 },
  [`${ENCODING.integer} 2`]: NUMBER_TYPES.i2,
  [`${ENCODING.integer} 3`]: INT24,
  [`${ENCODING.integer} 4`]: NUMBER_TYPES.i4,
  [`${ENCODING.float} 4`]: NUMBER_TYPES.f4,
  [`${ENCODING.float} 8`]: NUMBER_TYPES.f8,
};

interface Chunk {
  id: string;
  content: ByteSource;
  declared: number;
}

async function chunksOf(source: ByteSource, from: number): Promise<Chunk[]> {
  const buffered = bufferedSource(source);
  const chunks: Chunk[] = [];
  for (let at = from; at + CHUNK_HEADER_BYTES <= source.size && chunks.length < MOST_CHUNKS; ) {
    const header = await buffered.read(at, CHUNK_HEADER_BYTES);
    const [id, declared] = [textField(header, 0, 4), viewOf(header).getUint32(4, true)];
    const length = id === "data" && UNSTATED_LENGTHS.includes(declared) ? source.size : declared;
    chunks.push({ id, declared, content: sliceSource(source, at + CHUNK_HEADER_BYTES, length) });
    at += CHUNK_HEADER_BYTES + length + (length % 2);
  }
  return chunks;
}

async function readCues(chunks: readonly Chunk[], sampleRate: number): Promise<Annotation[]> {
  const labels = new Map<number, string>();
  for (const list of chunks.filter(({ id }) => id === "LIST")) {
    for (const { id, content } of await chunksOf(list.content, 4)) {
      if (id !== "labl" || content.size < 4) continue;
      const bytes = await readWhole(content, LIMITS.headerBytes);
      labels.set(viewOf(bytes).getUint32(0, true), textField(bytes, 4, bytes.length));
    }
  }
  const cues = chunks.find(({ id }) => id === "cue");
  const view = viewOf(cues ? await readWhole(cues.content, LIMITS.headerBytes) : new Uint8Array(0));
  const annotations: Annotation[] = [];
  for (let at = 4; at + CUE_BYTES <= view.byteLength; at += CUE_BYTES) {
    const id = view.getUint32(at, true);
    annotations.push({
      time: view.getUint32(at + 20, true) / sampleRate,
      text: labels.get(id) || `Cue ${id}`,
    });
  }
  return annotations.sort((a, b) => a.time - b.time);
}

/** The format has no labels. A shirt's export has a file for each sensor, named after it. */
function kindOf(name: string): Channel["kind"] {
  if (/^resp/i.test(baseName(name))) return "respiration";
  return /^acc/i.test(baseName(name)) ? "other" : undefined;
}

export async function openWav(source: ByteSource): Promise<Recording> {
  const { name } = source;
  const chunks = await chunksOf(source, FIRST_CHUNK);
  const [format, data, sizes] = ["fmt", "data", "ds64"].map((wanted) =>
    chunks.find(({ id }) => id === wanted),
  );
  if (!format || format.content.size < 16 || !data) throw damaged(name, "it lacks its format or its samples");
  const view = viewOf(await format.content.read(0, 40));
  const [count, sampleRate, rowBytes] = [
    view.getUint16(2, true),
    view.getUint32(4, true),
    view.getUint16(12, true),
  ];
  if (count === 0 || sampleRate === 0) throw damaged(name, "it declares no channel or no sampling rate");
  const isExtensible = view.getUint16(0, true) === ENCODING.extensible && view.byteLength >= 26;
  const type = TYPES[`${view.getUint16(isExtensible ? 24 : 0, true)} ${rowBytes / count}`];
  if (!type) throw unsupported(name, "is a compressed WAV file", "Save it as PCM.");

  const isLong = hasMagic(await source.read(0, 4), "RF64") && sizes !== undefined && sizes.content.size >= 16;
  const declared = isLong
    ? NUMBER_TYPES.u8.get(viewOf(await sizes.content.read(8, 8)), 0, true)
    : data.declared;
  const isOpen = !isLong && UNSTATED_LENGTHS.includes(declared);
  const samples = isOpen ? data.content : sliceSource(data.content, 0, declared);
  const warnings = isOpen
    ? [unfinished(name)]
    : samples.size < declared
      ? [cutShort(name, samples.size, declared)]
      : [];
  const columns = multiplexed({ source: samples, type, littleEndian: true, offset: 0 }, count);
  const axis = steadyAxis(sampleRate, columns[0].length);
  return trackRecording(
    { name, format: "wav", warnings, annotations: (): Promise<Annotation[]> => readCues(chunks, sampleRate) },
    columns.map((column, index) => ({
      label: `channel ${index + 1}`,
      unit: "",
      kind: kindOf(name),
      column,
      axis,
    })),
  );
}
