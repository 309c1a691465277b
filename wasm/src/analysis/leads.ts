import type { Checkpoint } from "../base/progress.ts";
import type { Analyzer, AnalyzerOptions, Span, Update } from "../base/types.ts";
import { createAnalyzer } from "../engine/analyzer.ts";
import type { Recording } from "../readers/common/recording.ts";
import type { ChannelInfo } from "./labels.ts";
import { reductionFor } from "./sample-rate.ts";

/** Samples per lead in one read: enough to hide the cost of a call, and at most 4 MB for 16 leads. */
const BLOCK_SAMPLES = 1 << 16;

function meansOf(samples: Float32Array, group: number): Float32Array {
  if (group === 1) return samples;
  const means = new Float32Array(Math.floor(samples.length / group));
  for (let i = 0; i < means.length; i++) {
    let sum = 0;
    for (let k = 0; k < group; k++) sum += samples[i * group + k];
    means[i] = sum / group;
  }
  return means;
}

/** Channels of one rate as the engine takes them: in blocks, at a rate it accepts, exclusions blanked. */
export class Leads {
  /** In seconds, gaps included. */
  readonly duration: number;
  private readonly length: number;
  private readonly reduction: number;

  constructor(
    private readonly recording: Recording,
    readonly channels: readonly ChannelInfo[],
    readonly sampleRate: number,
    private readonly exclude: readonly Span[] = [],
  ) {
    this.length = Math.max(...channels.map((channel) => channel.length));
    this.duration = this.length / sampleRate;
    this.reduction = reductionFor(sampleRate);
  }

  /** The first lead, as if it had been sampled at another rate. */
  firstAt(sampleRate: number): Leads {
    return new Leads(this.recording, this.channels.slice(0, 1), sampleRate);
  }

  /** An analyzer for these leads, or for some of them. The engine knows standard leads by one name each. */
  createAnalyzer(
    options: Omit<AnalyzerOptions, "sampleRate" | "leads"> = {},
    channels: readonly ChannelInfo[] = this.channels,
  ): Promise<Analyzer> {
    const leads = channels.map((channel) => {
      if (channel.lead === undefined) return channel.name;
      const isFirst = channels.find((other) => other.lead === channel.lead) === channel;
      return isFirst ? channel.lead : `${channel.name} (channel ${channel.index + 1})`;
    });
    // A method's `lead` option may name a channel as the user knows it.
    const named = channels.findIndex(
      ({ name }) => name.toLowerCase() === options.methodOptions?.lead?.toLowerCase(),
    );
    const methodOptions =
      named < 0 ? options.methodOptions : { ...options.methodOptions, lead: leads[named] };
    return createAnalyzer({ ...options, methodOptions, leads, sampleRate: this.sampleRate / this.reduction });
  }

  /** Runs an analyzer over a stretch. Its times count from the start of that. Returns its `methodOptions`. */
  async stream(
    span: Span,
    options: Omit<AnalyzerOptions, "sampleRate" | "leads">,
    onUpdate: (update: Update) => void,
    checkpoint: Checkpoint,
  ): Promise<Analyzer["methodOptions"]> {
    const analyzer = await this.createAnalyzer(options);
    try {
      for await (const { samples, done } of this.blocks(span)) {
        onUpdate(analyzer.push(samples));
        await checkpoint(done);
      }
      onUpdate(analyzer.finish());
      return analyzer.methodOptions;
    } finally {
      analyzer.dispose();
    }
  }

  /** Yields a stretch of the leads, with the share of it that is then done. The next block is read meanwhile. */
  async *blocks(span: Span): AsyncGenerator<{ samples: Float32Array[]; done: number }> {
    const indices = this.channels.map((channel) => channel.index);
    const start = Math.round(span.start * this.sampleRate);
    const end = Math.min(this.length, Math.round(span.end * this.sampleRate));
    const step = BLOCK_SAMPLES - (BLOCK_SAMPLES % this.reduction);
    const readFrom = (first: number): Promise<Float32Array[]> | undefined => {
      if (first >= end) return undefined;
      const reading = this.recording.read(indices, first, Math.min(step, end - first));
      // The caller may stop before it needs this block.
      reading.catch(() => {});
      return reading;
    };
    for (let first = start, reading = readFrom(first); reading; first += step) {
      const read = await reading;
      reading = readFrom(first + step);
      const samples = read.map((lead) => meansOf(this.blanked(lead, first), this.reduction));
      yield { samples, done: Math.min(1, (first + step - start) / (end - start)) };
    }
  }

  private blanked(lead: Float32Array, first: number): Float32Array {
    let result = lead;
    for (const span of this.exclude) {
      const from = Math.max(0, Math.ceil(span.start * this.sampleRate) - first);
      const to = Math.min(lead.length, Math.ceil(span.end * this.sampleRate) - first);
      if (from >= to) continue;
      // A reader may hand out a view of samples that it keeps.
      if (result === lead) result = lead.slice();
      result.fill(Number.NaN, from, to);
    }
    return result;
  }
}
