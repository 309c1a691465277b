// The time-stamped annotation lists of EDF+ (section 2.2 of its specification).
import { decodeText } from "../../common/bytes.ts";
import { LIMITS } from "../../common/limits.ts";
import type { Annotation, ByteSource } from "../../common/recording.ts";
import { bufferedSource } from "../../common/sources.ts";
import type { Header, Signal } from "./header.ts";

const TEXT_END = "\x14";
const DURATION_START = "\x15";
/** A zero, which Nihon Kohden leaves out after a record's own onset. */
const LIST_END = new RegExp(`\\0+|${TEXT_END}{2}(?=[-+]\\d)`);

/** NaN for a number so large that sums of such might not be finite. */
function parseSeconds(text: string): number {
  const seconds = Number.parseFloat(text);
  return Math.abs(seconds) <= Number.MAX_SAFE_INTEGER ? seconds : Number.NaN;
}

/** The annotation signals of a file's records. */
export class AnnotationLists {
  readonly #source: ByteSource;
  readonly #header: Header;

  constructor(source: ByteSource, header: Header) {
    this.#source = bufferedSource(source);
    this.#header = header;
  }

  async #text(record: number, signal: Signal, maxBytes: number): Promise<string> {
    const { dataOffset, recordBytes, sampleBytes } = this.#header;
    const length = Math.min(maxBytes, signal.samplesPerRecord * sampleBytes);
    return decodeText(await this.#source.read(dataOffset + record * recordBytes + signal.position, length));
  }

  /** When a record starts, in seconds after the header's start time; NaN if it does not say. */
  async onset(record: number): Promise<number> {
    const [timekeeper] = this.#header.annotationSignals;
    const text = timekeeper ? await this.#text(record, timekeeper, 32) : "";
    return /^[-+]\d/.test(text) ? parseSeconds(text) : Number.NaN;
  }

  /** Every annotation, timed from `origin`. */
  async all(records: number, origin: number): Promise<Annotation[]> {
    const annotations: Annotation[] = [];
    for (let record = 0; record < records; record++) {
      for (const signal of this.#header.annotationSignals) {
        for (const list of (await this.#text(record, signal, LIMITS.headerBytes)).split(LIST_END)) {
          const [stamp, ...texts] = list.split(TEXT_END);
          const [onset, duration] = stamp.split(DURATION_START).map(parseSeconds);
          if (Number.isNaN(onset)) continue;
          for (const text of texts.filter(Boolean)) {
            annotations.push({ time: onset - origin, text, ...(duration >= 0 && { duration }) });
          }
        }
      }
    }
    return annotations.sort((a, b) => a.time - b.time);
  }
}
