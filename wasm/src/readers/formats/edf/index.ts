import { checkLength } from "../../common/limits.ts";
import { missingSamples } from "../../common/memory-recording.ts";
import { cutShort, noSignal, unfinished } from "../../common/problems.ts";
import type { Annotation, ByteSource, Channel, OpenOptions, Recording } from "../../common/recording.ts";
import { firstIndexWhere } from "../../common/search.ts";
import { localTime } from "../../common/start-time.ts";
import { AnnotationLists } from "./annotations.ts";
import { type Header, readHeader, type Signal } from "./header.ts";
import { findRuns, type Run } from "./runs.ts";
import { readStored } from "./samples.ts";
import { readStatus } from "./triggers.ts";

/** How many records to read. The last may be partial. */
function countRecords({ name, size }: ByteSource, header: Header, warnings: string[]): number {
  const { declaredRecords: declared, dataOffset, recordBytes } = header;
  const present = (size - dataOffset) / recordBytes;
  if (present <= 0) throw noSignal(name, "ends with its header");
  if (!(declared > 0)) warnings.push(unfinished(name));
  else if (present < declared) warnings.push(cutShort(name, present, declared));
  else if (present < declared + 1) return Math.ceil(declared);
  else
    warnings.push(
      `${name} holds more records than its header declares, as if it were still being written. All were read.`,
    );
  return Math.ceil(present);
}

/** Where a run lies among a signal's samples. */
function spanOf(run: Run, signal: Signal, header: Header): [start: number, end: number] {
  const start = Math.round((run.start * signal.samplesPerRecord) / header.recordDuration);
  return [start, start + run.records * signal.samplesPerRecord];
}

function channelOf(source: ByteSource, header: Header, last: Run, signal: Signal): Channel {
  const { label, unit, samplesPerRecord, position } = signal;
  const lastOffset =
    header.dataOffset + (last.firstRecord + last.records - 1) * header.recordBytes + position;
  const inLastRecord = Math.max(0, Math.floor((source.size - lastOffset) / header.sampleBytes));
  const length = spanOf(last, signal, header)[1] - Math.max(0, samplesPerRecord - inLastRecord);
  // A decimal duration is inexact in binary: 25 samples in 0.1 s must give 250 Hz.
  const sampleRate = Number((samplesPerRecord / header.recordDuration).toPrecision(12));
  checkLength(source.name, length, sampleRate);
  return { label, unit, sampleRate, length };
}

/** Opens EDF, EDF+ and BDF. */
export async function openEdf(source: ByteSource, options: OpenOptions = {}): Promise<Recording> {
  const warnings: string[] = [];
  const header = await readHeader(source, warnings);
  const records = countRecords(source, header, warnings);
  const lists = new AnnotationLists(source, header);
  const { origin, runs } = await findRuns(source.name, header, lists, records, warnings, options);
  const [date, [hour, minute, second]] = header.start;
  const recording: Recording = {
    name: source.name,
    format: header.simulated ? "simulated" : header.sampleBytes === 3 ? "bdf" : "edf",
    startTime: localTime(date, [hour, minute, second + origin]),
    warnings,
    channels: header.signals.map((signal) => channelOf(source, header, runs[runs.length - 1], signal)),
    async read(channels: readonly number[], first: number, count: number): Promise<Float32Array[]> {
      const signals = channels.map((index) => header.signals[index]);
      const blocks = signals.map(() => missingSamples(count));
      if (signals.length === 0) return blocks;
      const span = (index: number): [number, number] => spanOf(runs[index], signals[0], header);
      for (
        let index = firstIndexWhere(runs.length, (i) => span(i)[1] > first);
        index < runs.length;
        index++
      ) {
        const [start, end] = span(index);
        const [from, to] = [Math.max(first, start), Math.min(first + count, end)];
        if (to <= from) break;
        const stored = runs[index].firstRecord * signals[0].samplesPerRecord + from - start;
        await readStored(
          source,
          header,
          signals,
          stored,
          blocks.map((block) => block.subarray(from - first, to - first)),
        );
      }
      return blocks;
    },
    annotations: async (): Promise<Annotation[]> =>
      [...(await lists.all(records, origin)), ...(await readStatus(recording, header))].sort(
        (a, b) => a.time - b.time,
      ),
  };
  return recording;
}
