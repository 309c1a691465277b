import type { Delivery } from "./inbox.ts";
import { type Clock, carriesData, type Packet, type Samples } from "./packet.ts";
import { RateCheck } from "./rate-check.ts";
import { RateFinder, type RateFinding } from "./rate-finder.ts";
import { RateRefiner } from "./rate-refiner.ts";
import { type Batch, SilenceJudge } from "./silence.ts";
import { INTERVAL_STREAM, type Piece, type StreamInfo } from "./stream.ts";
import { IntervalWriter, SampleWriter, type Silence, type Writer } from "./writers.ts";

export interface SampleClockSink {
  /** Samples that are held back until their rate is known. They come again as pieces. */
  preview(samples: Samples): void;
  /** Comes before `start`, and again and again while the samples are too slow to use. */
  rate(finding: RateFinding): void;
  start(info: StreamInfo): void;
  piece(piece: Piece): void;
  /** The measured rate was off. `pieces` are all those so far, which were sampled at this rate too. */
  retime(sampleRate: number, pieces: readonly Piece[]): void;
}

/** A shortfall of this many seconds is a gap. A strap tells of a beat up to a second or two late. */
const SHORTFALL_SECONDS = { samples: 1, intervals: 2.5 } as const;

/**
 * Turns one device's packets into a recording with a sampling rate and honest gaps. The device's counters
 * and timestamps come first; the page's clock covers what they cannot see. It reads no clock itself:
 * every call is told the time, in seconds.
 */
export class SampleClock {
  /** Present once the rate of a stream of samples is set. */
  rateCheck?: RateCheck;
  /** When the device was first told to stream, if that is known. */
  openedAt?: number;
  /** When the newest of the samples that were handed on arrived, unless the page read them late. */
  writtenAt?: number;
  readonly #sink: SampleClockSink;
  readonly #givenRate?: number;
  #finding?: { finder: RateFinder; clock: Clock; info: Omit<StreamInfo, "sampleRate">; held: Batch[] };
  #refining?: { refiner: RateRefiner; pieces: Piece[] };
  #writing?: { writer: Writer; silences: SilenceJudge };
  #broken = false;

  /** `sampleRate` is the user's, and replaces the measured one. */
  constructor(sink: SampleClockSink, sampleRate?: number) {
    this.#sink = sink;
    this.#givenRate = sampleRate;
  }

  /** The rate rests on a few seconds alone, so a mismatch is as likely the measurement's fault as the device's. */
  get isTentative(): boolean {
    return this.#refining?.refiner.looked === false;
  }

  /** `behind` is as in `Delivery`. */
  receive(packets: Packet[], at: number, behind = false): void {
    if (!packets.some((packet) => carriesData(packet) || packet.kind === "lost")) return;
    const batch: Batch = { packets, at, behind, afterBreak: this.#broken };
    this.#broken = false;
    if (!this.#writing && packets.some((packet) => packet.kind === "intervals")) {
      this.#begin(new IntervalWriter((piece) => this.#sink.piece(piece)), SHORTFALL_SECONDS.intervals);
      this.#sink.start(INTERVAL_STREAM);
    }
    if (this.#writing) this.#writing.silences.add(batch);
    else this.#hold(batch);
  }

  /** The link broke. Whatever comes next follows a gap. */
  interrupt(): void {
    this.#broken = true;
  }

  /** Hands on what was waiting for data that has not come. */
  poll(now: number): void {
    this.#writing?.silences.poll(now);
    this.#writing?.writer.flush();
  }

  /** Hands on all that can be, and then a gap for the last seconds without data. Samples without a rate cannot be. */
  finish(silentSeconds = 0): void {
    this.poll(Number.POSITIVE_INFINITY);
    this.writtenAt = undefined;
    if (silentSeconds > 0) this.#writing?.writer.endWithGap(silentSeconds);
  }

  #hold(batch: Batch): void {
    const samples = batch.packets.filter((packet) => packet.kind === "samples");
    if (samples.length > 0 && !this.#finding) {
      const { format, respiration } = samples[0];
      const info = { labels: format.labels, unit: format.unit, respiration: respiration !== undefined };
      const clock: Clock = this.#givenRate ? { kind: "fixed", nominal: this.#givenRate } : format.clock;
      this.#finding = { finder: new RateFinder(clock, this.openedAt ?? batch.at), clock, info, held: [] };
    }
    this.#finding?.held.push(batch);
    this.#finding?.finder.add(batch);
    this.#decide();
    if (!this.#writing) for (const packet of samples) this.#sink.preview(packet);
  }

  #decide(): void {
    const finding = this.#finding?.finder.finding();
    if (!this.#finding || !finding) return;
    const info = { ...this.#finding.info, sampleRate: finding.sampleRate };
    const { held, clock } = this.#finding;
    this.#finding = undefined;
    this.#sink.rate(finding);
    if (finding.kind === "too-slow") return;
    if (finding.kind === "known" && clock.kind === "arrival")
      this.#refining = { refiner: new RateRefiner(info.sampleRate, clock), pieces: [] };
    const writer = new SampleWriter(info, finding.kind === "wire-paced", (piece) => {
      // A copy, since the session's listeners get the same arrays.
      this.#refining?.pieces.push(structuredClone(piece));
      this.#sink.piece(piece);
    });
    const silences = this.#begin(writer, SHORTFALL_SECONDS.samples);
    this.rateCheck = new RateCheck(info.sampleRate, this.openedAt ?? held[0].at);
    this.#sink.start(info);
    for (const batch of held) silences.add(batch);
  }

  #begin(writer: Writer, shortfall: number): SilenceJudge {
    const silences = new SilenceJudge(
      shortfall,
      (packets) => writer.durationOf(packets),
      (delivery, after) => this.#write(writer, delivery, after),
    );
    this.#writing = { writer, silences };
    return silences;
  }

  #write(writer: Writer, { packets, at, behind }: Delivery, after?: Silence): void {
    this.writtenAt = undefined;
    writer.write(packets, after);
    if (!behind) this.writtenAt = at;
    if (!(writer instanceof SampleWriter)) return;
    if (after?.missing) this.#refining?.refiner.interrupt();
    if (writer.lastStamp) {
      this.rateCheck?.add({ at: writer.lastStamp.time, count: writer.lastStamp.sample });
    } else {
      this.rateCheck?.add({ at, count: writer.next }, behind);
      if (!behind) this.#refine(writer, at);
    }
  }

  #refine(writer: SampleWriter, at: number): void {
    if (!this.#refining) return;
    const { refiner, pieces } = this.#refining;
    const sampleRate = refiner.add({ at, count: writer.next });
    if (refiner.final) this.#refining = undefined;
    if (sampleRate === null) return;
    writer.sampleRate = sampleRate;
    this.rateCheck = new RateCheck(sampleRate);
    this.#sink.retime(sampleRate, pieces);
  }
}
