import { NUMBER_TYPES, type NumberType } from "../../common/columns.ts";
import { checkChannelCount } from "../../common/limits.ts";
import type { Channel } from "../../common/recording.ts";
import { unescapeXml } from "../../common/xml.ts";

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

/** The text of the first element of a name. */
export function elementText(xml: string, name: string): string {
  const text = new RegExp(`<${name}>([^<]*)<`).exec(xml)?.[1] ?? "";
  return unescapeXml(text.trim());
}

function kindOf(type: string): Channel["kind"] {
  if (/^e[ck]g$/i.test(type)) return "ecg";
  return /^(resp(iration)?|breathing)$/i.test(type) ? "respiration" : undefined;
}

/** Null if the header does not say how the samples are stored. */
export function parseStreamInfo(fileName: string, xml: string): StreamInfo | null {
  const [head, ...described] = xml.split("<channel>");
  const count = Number(elementText(xml, "channel_count"));
  const type = FORMATS.get(elementText(xml, "channel_format"));
  if (!Number.isInteger(count) || count < 1 || type === undefined) return null;
  checkChannelCount(fileName, count);
  const name = elementText(head, "name");
  const content = elementText(head, "type");
  const streamKind = kindOf(content);
  const rate = Number(elementText(xml, "nominal_srate"));
  const channels = Array.from({ length: count }, (_, index) => {
    const channel = described[index]?.split("</channel>")[0] ?? "";
    const label = elementText(channel, "label") || elementText(channel, "name");
    return {
      label: count === 1 ? name || label : `${name} ${label || index + 1}`.trim(),
      unit: elementText(channel, "unit"),
      // A stream of one type may carry a labelled channel of another, such as a status.
      kind:
        kindOf(elementText(channel, "type")) ??
        (count === 1 ? (streamKind ?? kindOf(label)) : label ? undefined : streamKind),
    };
  });
  return { name, content, nominalRate: rate > 0 && Number.isFinite(rate) ? rate : 0, type, channels };
}
