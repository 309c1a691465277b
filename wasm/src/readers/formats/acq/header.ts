// The headers of a BIOPAC AcqKnowledge file. BIOPAC does not publish the layout of version 4 and later:
// the offsets here are those that the bioread project found.
import { textField, viewOf } from "../../common/bytes.ts";
import { NUMBER_TYPES, type NumberType } from "../../common/columns.ts";
import { checkChannelCount, checkLength } from "../../common/limits.ts";
import { damaged } from "../../common/problems.ts";
import type { ByteSource, Channel } from "../../common/recording.ts";
import { readHeaderPart } from "../../common/sources.ts";
import { standardUnit } from "../../common/units.ts";
import { type AcqStart, acqStart } from "./signature.ts";

export interface AcqChannel extends Channel {
  /** It has a sample at every so many ticks of the file's clock. */
  divider: number;
  type: NumberType;
  gain: number;
  offset: number;
}

export interface Header extends Pick<AcqStart, "littleEndian" | "revision" | "tickMs"> {
  compressed: boolean;
  channels: AcqChannel[];
  /** Where the headers end. */
  dataOffset: number;
}

/** The file revision with which a field came. */
export const SINCE = {
  selectedMarkers: 36,
  divider: 38,
  compression: 41,
  version4: 61,
  longMarkers: 121,
  padding: 124,
  datedMarkers: 128,
} as const;
const GRAPH = { compressed3: 1936, compressed4: 972, paddingBlocks: 2398 } as const;
const CHANNEL = {
  label: 6,
  unit: 68,
  length: 88,
  gain: 92,
  offset: 100,
  end: 108,
  divider3: 250,
  divider4: 152,
} as const;
/** Some files have unexplained bytes before the sample types. */
const MAX_BYTES_BEFORE_TYPES = 4096;
const INTEGER_TYPE = 2;

function typeAt(view: DataView, at: number, littleEndian: boolean): NumberType | null {
  const [bytes, code] = [view.getUint16(at, littleEndian), view.getUint16(at + 2, littleEndian)];
  if (code === INTEGER_TYPE) return bytes === 2 ? NUMBER_TYPES.i2 : null;
  return code < INTEGER_TYPE && bytes === 8 ? NUMBER_TYPES.f8 : null;
}

async function readTypes(
  source: ByteSource,
  from: number,
  count: number,
  littleEndian: boolean,
): Promise<{ types: NumberType[]; end: number }> {
  const view = viewOf(await source.read(from, MAX_BYTES_BEFORE_TYPES + 4 * count));
  for (let start = 0; start + 4 * count <= view.byteLength; start++) {
    const types: NumberType[] = [];
    while (types.length < count) {
      const type = typeAt(view, start + 4 * types.length, littleEndian);
      if (!type) break;
      types.push(type);
    }
    if (types.length === count) return { types, end: from + start + 4 * count };
  }
  throw damaged(source.name, "the types of its samples cannot be found");
}

export async function readHeader(source: ByteSource): Promise<Header> {
  const { name } = source;
  const start = acqStart(await source.read(0, 32));
  if (!start) throw damaged(name, "it does not start as an AcqKnowledge file does");
  const { littleEndian, revision, channelCount, tickMs } = start;
  checkChannelCount(name, channelCount);
  const isVersion4 = revision >= SINCE.version4;
  const short = async (at: number): Promise<number> =>
    viewOf(await readHeaderPart(source, at, 2)).getUint16(0, littleEndian);
  const long = async (at: number): Promise<number> =>
    viewOf(await readHeaderPart(source, at, 4)).getUint32(0, littleEndian);

  const compressed =
    revision >= SINCE.compression && (await long(isVersion4 ? GRAPH.compressed4 : GRAPH.compressed3)) !== 0;
  // Every block from here on starts with its own length.
  let at = start.headerBytes;
  for (let blocks = revision >= SINCE.padding ? await short(GRAPH.paddingBlocks) : 0; blocks > 0; blocks--) {
    at += await long(at);
  }
  const channelOffsets: number[] = [];
  for (; channelOffsets.length < channelCount; at += await long(at)) channelOffsets.push(at);
  const foreignBytes = isVersion4 ? await long(at) : await short(at);
  const { types, end } = await readTypes(source, at + foreignBytes, channelCount, littleEndian);

  const channels: AcqChannel[] = [];
  for (const [index, offset] of channelOffsets.entries()) {
    const bytes = await readHeaderPart(source, offset, CHANNEL.end);
    const view = viewOf(bytes);
    const dividerOffset = offset + (isVersion4 ? CHANNEL.divider4 : CHANNEL.divider3);
    const divider = (revision >= SINCE.divider && (await short(dividerOffset))) || 1;
    const { unit, factor } = standardUnit(textField(bytes, CHANNEL.unit, 20));
    const type = types[index];
    // Floating-point samples are stored in their unit already.
    const isScaled = type === NUMBER_TYPES.i2;
    const channel = {
      label: textField(bytes, CHANNEL.label, 40) || `Channel ${index + 1}`,
      unit,
      sampleRate: 1000 / tickMs / divider,
      length: view.getUint32(CHANNEL.length, littleEndian),
      divider,
      type,
      gain: factor * (isScaled ? view.getFloat64(CHANNEL.gain, littleEndian) : 1),
      offset: factor * (isScaled ? view.getFloat64(CHANNEL.offset, littleEndian) : 0),
    };
    checkLength(name, channel.length, channel.sampleRate);
    channels.push(channel);
  }
  return { littleEndian, revision, tickMs, compressed, channels, dataOffset: end };
}
