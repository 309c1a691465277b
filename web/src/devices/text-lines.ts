import { latin1 } from "./bytes.ts";
import type { Driver } from "./driver.ts";
import { type Clock, type Decoder, type Format, type Packet, singleLead } from "./packet.ts";
import { type Columns, findColumns, parseHeader, parseRow, type Row } from "./text-columns.ts";

export const TEXT_SETTINGS: Driver["settings"] = { sampleRate: true, channels: 16 };

/** This many like lines in a row show the columns, and that the baud rate is right. */
const LINES_TO_LEARN = 16;
const MAX_LINE_CHARACTERS = 256;
const COUNTER_MODULUS = 256;
/** A start bit, eight data bits and a stop bit. */
const BITS_PER_BYTE = 10;
/** What SparkFun's AD8232 sketch prints in place of a sample. */
const LEADS_OFF = "!";

interface Line {
  /** Null while the leads are off. */
  row: Row | null;
  bytes: number;
}

/** Reads one sample from each line of text, as sketches print them for the Arduino serial plotter. */
export class LineDecoder implements Decoder {
  readonly #channel?: number;
  readonly #baudRate?: number;
  #rest = "";
  #midLine = true;
  #header: string[] | null = null;
  #learning: Line[] = [];
  #known?: { columns: Columns; format: Format };
  #badLines = 0;
  #leadsOffLines = 0;
  #expected?: number;
  /** A line whose counter jumped, kept until the next line shows whether to believe it. */
  #suspect?: Line;
  #touching = true;

  constructor(channel?: number, baudRate?: number) {
    this.#channel = channel;
    this.#baudRate = baudRate;
  }

  push(bytes: Uint8Array): Packet[] {
    const lines = (this.#rest + latin1.decode(bytes)).split("\n");
    const packets: Packet[] = [];
    this.#rest = lines.pop() ?? "";
    for (const line of lines) this.#take(line, packets);
    if (this.#rest.length > MAX_LINE_CHARACTERS) {
      packets.push({ kind: "damage" });
      this.#rest = "?";
    }
    return packets;
  }

  #take(text: string, packets: Packet[]): void {
    const partial = this.#midLine;
    this.#midLine = false;
    const trimmed = text.trim();
    if (trimmed === "") return;
    const line: Line = {
      row: text.length > MAX_LINE_CHARACTERS ? null : parseRow(text),
      bytes: text.length + 1,
    };
    const header = line.row ? null : parseHeader(text);
    if (header) {
      this.#header = header;
    } else if (trimmed === LEADS_OFF) {
      // Noise at a wrong baud rate can make one such line, but not many.
      if (this.#known || ++this.#leadsOffLines >= LINES_TO_LEARN) this.#setContact(false, packets);
      if (this.#known) this.#emit(line, packets);
    } else if (partial) {
      // The port may have opened in the middle of this line's number.
    } else if (!line.row || (this.#known && line.row.values.length !== this.#known.columns.count)) {
      this.#reject(packets);
    } else {
      this.#badLines = 0;
      this.#setContact(true, packets);
      if (this.#known) this.#count(line, packets);
      else this.#learn(line, packets);
    }
  }

  #setContact(touching: boolean, packets: Packet[]): void {
    if (touching !== this.#touching) packets.push({ kind: "contact", touching });
    this.#touching = touching;
  }

  #reject(packets: Packet[]): void {
    packets.push({ kind: "damage" });
    if (this.#known && this.#known.columns.counter < 0) packets.push({ kind: "lost", count: 1 });
    this.#learning = [];
    if (++this.#badLines >= LINES_TO_LEARN) this.#known = undefined;
  }

  #learn(line: Line, packets: Packet[]): void {
    if (this.#learning[0]?.row?.values.length !== line.row?.values.length) this.#learning = [];
    if (this.#learning.push(line) < LINES_TO_LEARN) return;
    const rows = this.#learning.flatMap(({ row }) => row ?? []);
    const columns = findColumns(rows, this.#header, this.#channel);
    const stated = rows[0].values[columns.rate];
    const agreed =
      stated >= 100 && stated <= 2048 && rows.every((row) => row.values[columns.rate] === stated);
    // Without a stated rate, the nominal one is that of SparkFun's sketch at 9600 baud, or else of Eupnea's.
    const clock: Clock = agreed
      ? { kind: "fixed", nominal: stated }
      : { kind: "arrival", nominal: this.#baudRate === 9600 ? 192 : 250, min: 100, max: 2048 };
    this.#known = { columns, format: singleLead("", clock) };
    for (const held of this.#learning.splice(0)) this.#count(held, packets);
  }

  /** Turns a jump of the counter into a gap, once a second line has confirmed it. */
  #count(line: Line, packets: Packet[]): void {
    const counterOf = (of?: Line): number | undefined => of?.row?.values[this.#known?.columns.counter ?? -1];
    const ahead = (to: number, from: number): number => Math.round(to - from) & (COUNTER_MODULUS - 1);
    const counter = counterOf(line);
    const [suspect, suspected] = [this.#suspect, counterOf(this.#suspect)];
    this.#suspect = undefined;
    if (counter !== undefined && this.#expected !== undefined && ahead(counter, this.#expected) > 0) {
      if (!suspect || suspected === undefined || ahead(counter, suspected) !== 1) {
        this.#suspect = line;
        return;
      }
      packets.push({ kind: "lost", count: ahead(suspected, this.#expected) });
      this.#emit(suspect, packets);
    }
    this.#emit(line, packets);
    this.#expected = counter === undefined ? undefined : counter + 1;
  }

  #emit({ row, bytes }: Line, packets: Packet[]): void {
    if (!this.#known) return;
    const { columns, format } = this.#known;
    if (!row && this.#expected !== undefined) this.#expected++;
    packets.push({
      kind: "samples",
      format,
      leads: [[row?.values[columns.ecg] ?? Number.NaN]],
      respiration: columns.respiration < 0 ? undefined : [row?.values[columns.respiration] ?? Number.NaN],
      wireTime: this.#baudRate && (bytes * BITS_PER_BYTE) / this.#baudRate,
    });
  }
}
