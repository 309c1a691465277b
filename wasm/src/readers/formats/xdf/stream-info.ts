import { NUMBER_TYPES, type NumberType } from "../../common/columns.ts";
import { checkChannelCount } from "../../common/limits.ts";
import type { Channel } from "../../common/recording.ts";
import { descendants, parseXml, textOf } from "../../common/xml.ts";

export interface StreamInfo {
  name: string;
  /** What it holds, such as "ECG" or "Markers". */
  content: string;
  /** Zero for a stream of events. */
  nominalRate: number;
  /** Null for texts. */
  type: NumberType | null;
  channels: Pick<Channel, "label" | "unit" | "kind">[];
}

const { i1, i2, i4, i8, f4, f8 } = NUMBER_TYPES;
const FORMATS = new Map<string, NumberType | null>(
  Object.entries({ int8: i1, int16: i2, int32: i4, int64: i8, float32: f4, double64: f8, string: null }),
);

function kindOf(type: string): Channel["kind"] {
  if (/^e[ck]g$/i.test(type)) return "ecg";
  return /^(resp(iration)?|breathing)$/i.test(type) ? "respiration" : undefined;
}

/** Null if the header does not say how the samples are stored. */
export function parseStreamInfo(fileName: string, xml: string): StreamInfo | null {
  const all = descendants(parseXml(fileName, xml));
  const described = all.filter(({ name }) => name === "channel");
  const head = described.length > 0 ? all.slice(0, all.indexOf(described[0])) : all;
  const count = Number(textOf(all, "channel_count"));
  const type = FORMATS.get(textOf(all, "channel_format"));
  if (!Number.isInteger(count) || count < 1 || type === undefined) return null;
  checkChannelCount(fileName, count);
  const name = textOf(head, "name");
  const content = textOf(head, "type");
  const streamKind = kindOf(content);
  const rate = Number(textOf(all, "nominal_srate"));
  const channels = Array.from({ length: count }, (_, index) => {
    const channel = described[index] ? descendants(described[index]) : [];
    const label = textOf(channel, "label") || textOf(channel, "name");
    return {
      label: count === 1 ? name || label : `${name} ${label || index + 1}`.trim(),
      unit: textOf(channel, "unit"),
      // A stream of one type may carry a labelled channel of another, such as a status.
      kind:
        kindOf(textOf(channel, "type")) ??
        (count === 1 ? (streamKind ?? kindOf(label)) : label ? undefined : streamKind),
    };
  });
  return { name, content, nominalRate: rate > 0 && Number.isFinite(rate) ? rate : 0, type, channels };
}
