import { missingSamples } from "../../common/memory-recording.ts";
import { noSignal } from "../../common/problems.ts";
import type { Annotation, ByteSource, Channel, OpenOptions, Recording } from "../../common/recording.ts";
import { firstIndexWhere } from "../../common/search.ts";
import { filledParts, timeOfSample } from "../../common/timing/time-axis.ts";
import { Timeline } from "../../common/timing/timeline.ts";
import { standardUnit } from "../../common/units.ts";
import type { Column } from "./columns.ts";
import type { Layout } from "./layout.ts";
import { MarkerCollector } from "./markers.ts";
import { RowReader } from "./rows.ts";
import { type Block, quoted, scanTable } from "./scan.ts";

interface IndexedBlock {
  block: Block;
  /** The samples above it, and in it. */
  first: number;
  count: number;
}

/** Random access to a table's samples in the file's order, by parsing the blocks that hold them. */
class SampleStore {
  /** Reads that follow one another share the block at their border. */
  private latest?: { entry: IndexedBlock; key: string; samples: Float32Array[] };
  private hasWarned = false;

  constructor(
    private readonly source: ByteSource,
    private readonly layout: Layout,
    private readonly index: readonly IndexedBlock[],
    private readonly warnings: string[],
  ) {}

  /** Copies samples `from` up to `to` of some columns into `targets`, from `at` on. */
  async copy(
    columns: readonly Column[],
    from: number,
    to: number,
    targets: Float32Array[],
    at: number,
  ): Promise<void> {
    const { index } = this;
    const key = columns.map((column) => column.index).join();
    let i = firstIndexWhere(index.length, (k) => index[k].first + index[k].count > from);
    for (; i < index.length && index[i].first < to; i++) {
      const entry = index[i];
      const known = this.latest?.entry === entry && this.latest.key === key ? this.latest.samples : undefined;
      const samples = known ?? (await this.parse(entry, columns));
      this.latest = { entry, key, samples };
      const start = Math.max(from, entry.first);
      for (const [c, target] of targets.entries()) {
        target.set(samples[c].subarray(start - entry.first, to - entry.first), at + start - from);
      }
    }
  }

  private async parse({ block, count }: IndexedBlock, columns: readonly Column[]): Promise<Float32Array[]> {
    const onUnreadable = (text: string, line: number): void => {
      if (this.hasWarned) return;
      this.hasWarned = true;
      this.warnings.push(
        `Line ${block.line + line} holds ${quoted(text)}, which cannot be read. Such values count as missing.`,
      );
    };
    const rows = new RowReader(await this.source.read(block.offset, block.length), this.layout, {
      onUnreadable,
    });
    const samples = columns.map(() => missingSamples(count));
    const factors = columns.map(({ unit }) => standardUnit(unit).factor);
    for (let filled = 0; filled < count && rows.next(); ) {
      if (this.layout.packet) {
        for (const value of rows.packet(this.layout.signals[0])) {
          for (let c = 0; c < columns.length; c++) samples[c][filled] = value * factors[c];
          filled++;
        }
      } else {
        const width = rows.overflows() ? 0 : columns.length;
        for (let c = 0; c < width; c++) samples[c][filled] = rows.number(columns[c]) * factors[c];
        filled++;
      }
    }
    return samples;
  }
}

/** Opens a table of samples. One pass fits its clock and indexes its blocks, and none of it is kept. */
export async function openTable(
  source: ByteSource,
  layout: Layout,
  options: OpenOptions,
): Promise<Recording> {
  const { signals, time, packet } = layout;
  if (signals.length === 0) throw noSignal(source.name, "holds times or counts, but no column of samples");
  const timeline = new Timeline(source.name, { ...time, statedRate: layout.statedRate });
  const index: IndexedBlock[] = [];
  const markers = new MarkerCollector(layout.markers);
  const scanWarnings = await scanTable(source, layout, options, (rows, block) => {
    const first = timeline.samples;
    while (rows.next()) {
      const from = timeline.samples;
      timeline.add(rows.time(), packet ? rows.packet(signals[0]).length : 1);
      markers.add(rows.cursor, from, timeline.samples);
    }
    if (timeline.samples > first) index.push({ block, first, count: timeline.samples - first });
  });
  if (timeline.samples === 0) throw noSignal(source.name);
  const axis = timeline.finish();
  const { sampleRate, length } = axis;

  const warnings = [...scanWarnings, ...axis.warnings];
  const store = new SampleStore(source, layout, index, warnings);
  const channels = signals.map(
    ({ label, index, unit, kind }): Channel => ({
      label: label || `column ${index + 1}`,
      unit: standardUnit(unit).unit,
      sampleRate,
      length,
      ...(kind && { kind }),
    }),
  );
  return {
    name: source.name,
    format: layout.profile.format,
    channels,
    startTime: layout.startTime ?? axis.startTime,
    warnings,
    async read(wanted: readonly number[], first: number, count: number): Promise<Float32Array[]> {
      const columns = wanted.map((channel) => signals[channel]);
      const targets = wanted.map(() => missingSamples(count));
      for (const { from, to, at } of filledParts(axis, first, count)) {
        await store.copy(columns, from, to, targets, at);
      }
      return targets;
    },
    annotations: async (): Promise<Annotation[]> =>
      markers.annotations((sample) => timeOfSample(axis, sample)),
  };
}
