import { EupneaError } from "../../../base/errors.ts";
import { createCheckpoint } from "../../../base/progress.ts";
import { decodeText, viewOf } from "../../common/bytes.ts";
import { scaled } from "../../common/columns.ts";
import { recognizeIntervals } from "../../common/intervals/recognize.ts";
import { fromIntervals, intervalRecording } from "../../common/intervals/series.ts";
import { checkChannelCount, checkLength, LIMITS } from "../../common/limits.ts";
import { damagedStretches, noSignal, unfinished, warnOnce } from "../../common/problems.ts";
import type { Annotation, ByteSource, Channel, OpenOptions, Recording } from "../../common/recording.ts";
import { bufferedSource } from "../../common/sources.ts";
import { statedTime } from "../../common/start-time.ts";
import { filledParts, type TimeAxis, timeOfStamp } from "../../common/timing/time-axis.ts";
import { standardUnit } from "../../common/units.ts";
import { descendants, parseXml, textOf } from "../../common/xml.ts";
import { parseCount, readChunks, TAG } from "./chunks.ts";
import type { ClockOffset } from "./clock-offsets.ts";
import { Stream } from "./stream.ts";
import { parseStreamInfo } from "./stream-info.ts";

const ID_BYTES = 4;
/** A clock offset's chunk holds the stream's id, when it was measured, and the offset. */
const CLOCK_OFFSET_BYTES = 20;
/** Numbers without a nominal rate are events, unless there are this many. */
const LEAST_IRREGULAR_SAMPLES = 1000;
const LEAST_ECG_HZ = 100;

/** A stream on the recording's time axis. */
interface Track {
  stream: Stream;
  axis: TimeAxis;
  /** Where its first sample lies. */
  shift: number;
}

/** They are needed from a stream's first sample on, and come all through the file. */
async function readClockOffsets(
  source: ByteSource,
  options: OpenOptions,
): Promise<Map<number, ClockOffset[]>> {
  const checkpoint = createCheckpoint({ signal: options.signal });
  const offsets = new Map<number, ClockOffset[]>();
  for await (const { tag, offset, end } of readChunks(source, [])) {
    if (tag !== TAG.clockOffset || end - offset < CLOCK_OFFSET_BYTES) continue;
    const view = viewOf(await source.read(offset, CLOCK_OFFSET_BYTES));
    const measured = { time: view.getFloat64(ID_BYTES, true), offset: view.getFloat64(ID_BYTES + 8, true) };
    if (!offsets.get(view.getUint32(0, true))?.push(measured))
      offsets.set(view.getUint32(0, true), [measured]);
    await checkpoint();
  }
  return offsets;
}

async function scan(
  source: ByteSource,
  warnings: string[],
  options: OpenOptions,
): Promise<{ streams: Stream[]; startTime?: string }> {
  const { name } = source;
  const checkpoint = createCheckpoint(options);
  const offsets = await readClockOffsets(source, options);
  const streams = new Map<number, Stream>();
  let startTime: string | undefined;
  let channelCount = 0;
  for await (const { tag, offset, end } of readChunks(source, warnings)) {
    const isXml = tag === TAG.fileHeader || tag === TAG.streamHeader;
    const head = await source.read(
      offset,
      Math.min(end - offset, isXml ? LIMITS.headerBytes : CLOCK_OFFSET_BYTES),
    );
    if (head.length < ID_BYTES) continue;
    const id = viewOf(head).getUint32(0, true);
    const stream = streams.get(id);
    if (tag === TAG.fileHeader) {
      startTime = statedTime(textOf(descendants(parseXml(name, decodeText(head))), "datetime"));
    } else if (tag === TAG.streamHeader && !stream) {
      const info = parseStreamInfo(name, decodeText(head.subarray(ID_BYTES)));
      if (info) streams.set(id, new Stream(source, info, offsets.get(id) ?? []));
      channelCount += info?.channels.length ?? 0;
      checkChannelCount(name, channelCount);
    } else if (tag === TAG.samples) {
      const count = parseCount(head, ID_BYTES);
      const isWhole = count && (await stream?.addSamples(offset + count.end, end, count.value));
      if (!isWhole) warnOnce(warnings, end === source.size ? unfinished(name) : damagedStretches(name));
      await checkpoint(end / source.size);
    }
  }
  return { streams: [...streams.values()], startTime };
}

function hasKind({ info }: Stream, kind: Channel["kind"]): boolean {
  return info.channels.some((channel) => channel.kind === kind);
}

/** A stream whose stamps make no sense is left out, unless it is the main one. */
function layOut(name: string, streams: readonly Stream[], main: Stream, warnings: string[]): Track[] {
  return streams.flatMap((stream) => {
    try {
      const axis = stream.timeline.finish();
      const shift = Math.round((stream.start - main.start) * (axis.sampleRate ?? 0)) || 0;
      checkLength(name, Math.abs(shift) + axis.length, axis.sampleRate);
      // The timing of an accelerometer beside a declared ECG is of no concern.
      if (!hasKind(main, "ecg") || hasKind(stream, "ecg") || hasKind(stream, "respiration")) {
        for (const warning of axis.warnings) warnings.push(`Stream "${stream.info.name}": ${warning}`);
      }
      return { stream, axis, shift };
    } catch (error) {
      if (stream === main || !(error instanceof EupneaError)) throw error;
      warnings.push(
        `In ${name}, the time stamps of stream "${stream.info.name}" make no sense. It was left out.`,
      );
      return [];
    }
  });
}

async function readTrack(
  { stream, axis, shift }: Track,
  channels: readonly number[],
  first: number,
  count: number,
): Promise<Float32Array[]> {
  const blocks = channels.map(() => new Float64Array(count).fill(Number.NaN));
  for (const { from, to, at } of filledParts(axis, first - shift, count)) {
    await stream.read(
      channels,
      from,
      blocks.map((block) => block.subarray(at, at + to - from)),
    );
  }
  return blocks.map((block, k) => scaled(block, standardUnit(stream.info.channels[channels[k]].unit).factor));
}

/** The texts of marker streams, and the codes of those that send a few numbers. */
async function markersOf(
  streams: readonly Stream[],
  timeOf: (stamp: number) => number,
): Promise<Annotation[]> {
  const lists = streams.map(({ markers }) => markers);
  for (const stream of streams.filter(({ info }) => /marker|trigger|event/i.test(info.content + info.name))) {
    const { name } = stream.info;
    lists.push(
      (await stream.eventValues()).map((code, i) => ({
        time: stream.stamps[i],
        text: `${name} ${code}`,
        source: name,
      })),
    );
  }
  return lists
    .flat()
    .map((marker) => ({ ...marker, time: timeOf(marker.time) }))
    .filter(({ time }) => Number.isFinite(time))
    .sort((a, b) => a.time - b.time);
}

/** A strap that sends no ECG sends a stream of beat intervals. */
async function openIntervals(
  name: string,
  streams: readonly Stream[],
  startTime: string | undefined,
  warnings: string[],
): Promise<Recording | undefined> {
  if (
    streams.some(
      ({ info }) => info.nominalRate >= LEAST_ECG_HZ && !/acc|gyr|eeg|ppg|audio/i.test(info.content),
    )
  )
    return undefined;
  for (const stream of streams.filter(({ stamps }) => stamps.length > 1)) {
    const { info, stamps, start } = stream;
    const beats = {
      label: `${info.content} ${info.channels[0].label}`,
      unit: info.channels[0].unit,
      values: await stream.eventValues(),
    };
    if (!recognizeIntervals({ name, signals: [beats], sampleRate: info.nominalRate })) continue;
    const series = fromIntervals(name, { ...beats, stamps, stampUnit: 1 });
    const markers = await markersOf(streams, (stamp) => stamp - start + series.ends[0]);
    return intervalRecording(name, { ...series, startTime }, warnings, markers);
  }
  return undefined;
}

/** Opens a Lab Streaming Layer recording. Time starts with its ECG stream, or else with its first stream of samples. */
export async function openXdf(file: ByteSource, options: OpenOptions = {}): Promise<Recording> {
  const { name } = file;
  const warnings: string[] = [];
  const { streams, startTime } = await scan(bufferedSource(file), warnings, options);
  const sampled = streams.filter(
    ({ info, timeline }) => timeline.samples >= (info.nominalRate ? 1 : LEAST_IRREGULAR_SAMPLES),
  );
  const ecg = sampled.find((stream) => hasKind(stream, "ecg"));
  const beats = ecg ? undefined : await openIntervals(name, streams, startTime, warnings);
  if (beats) return beats;
  const main = ecg ?? sampled[0];
  if (!main) throw noSignal(name, "holds no stream of samples");
  const tracks = layOut(name, sampled, main, warnings);
  const { axis: mainAxis } = tracks.find(({ stream }) => stream === main) ?? tracks[0];
  const places = tracks.flatMap((track) => track.stream.info.channels.map((_, index) => ({ track, index })));
  return {
    name,
    format: "xdf",
    startTime,
    warnings,
    channels: places.map(({ track: { stream, axis, shift }, index }) => {
      const channel = stream.info.channels[index];
      return {
        ...channel,
        unit: standardUnit(channel.unit).unit,
        sampleRate: axis.sampleRate,
        length: Math.max(0, shift + axis.length),
      };
    }),
    async read(channels: readonly number[], first: number, count: number): Promise<Float32Array[]> {
      const blocks: Float32Array[] = [];
      for (const track of new Set(channels.map((channel) => places[channel].track))) {
        const slots = [...channels.keys()].filter((slot) => places[channels[slot]].track === track);
        const parts = await readTrack(
          track,
          slots.map((slot) => places[channels[slot]].index),
          first,
          count,
        );
        for (const [k, slot] of slots.entries()) blocks[slot] = parts[k];
      }
      return blocks;
    },
    annotations: (): Promise<Annotation[]> =>
      markersOf(streams, (stamp) => timeOfStamp(mainAxis, stamp - main.start)),
  };
}
