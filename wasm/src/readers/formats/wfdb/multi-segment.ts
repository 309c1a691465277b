import { EupneaError } from "../../../base/errors.ts";
import { missingSamples } from "../../common/memory-recording.ts";
import { damaged, warnOnce } from "../../common/problems.ts";
import type { Channel } from "../../common/recording.ts";
import { firstIndexWhere } from "../../common/search.ts";
import { type Header, NOTHING, readHeader } from "./header.ts";
import { channelOf, type OpenNamed, openSegment, type Signals } from "./segment.ts";

interface Segment {
  /** In frames from the record's start. */
  start: number;
  end: number;
  header: Header;
  signals: Signals;
}

/** Where each of the record's channels lies in a segment, or -1. Equal labels pair up in order. */
function matchChannels(record: readonly Channel[], segment: readonly Channel[]): number[] {
  const free: (Channel | null)[] = [...segment];
  return record.map(({ label, sampleRate }) => {
    const index = free.findIndex((channel) => channel?.label === label && channel.sampleRate === sampleRate);
    if (index >= 0) free[index] = null;
    return index;
  });
}

async function readSegmentHeader(master: Header, record: string, openNamed: OpenNamed): Promise<Header> {
  const header = await readHeader(await openNamed(master, `${record}.hea`));
  if (header.segments.length > 0) throw damaged(header.name, "a segment cannot have segments of its own");
  if (header.frameRate !== null && header.frameRate !== master.frameRate) {
    throw damaged(header.name, `its sampling rate is not that of ${master.name}`);
  }
  return { ...header, frameRate: master.frameRate };
}

/** Opens a record of segments, of fixed or variable layout. A segment that cannot be used becomes a gap. */
export async function openSegments(
  master: Header,
  openNamed: OpenNamed,
  warnings: string[],
): Promise<Signals> {
  const segments: Segment[] = [];
  const faults: EupneaError[] = [];
  // A variable layout is declared by a first segment of no length. A fixed one is that of any segment.
  let layout: Header | undefined;
  let end = 0;
  for (const { record, frames } of master.segments) {
    const start = end;
    end += frames;
    if (record === NOTHING) continue;
    try {
      const header = await readSegmentHeader(master, record, openNamed);
      layout ??= header;
      if (header.frames > 0 && header.frames !== frames) {
        warnOnce(warnings, `${header.name} is not as long as ${master.name} says, which was followed.`);
      }
      if (frames > 0)
        segments.push({ start, end, header, signals: await openSegment(header, openNamed, warnings) });
    } catch (error) {
      if (!(error instanceof EupneaError) || error.code === "unsafe-path" || frames === 0) throw error;
      faults.push(error);
    }
  }
  if (segments.length === 0 && faults.length > 0) throw faults[0];
  if (faults.length > 0) {
    warnOnce(
      warnings,
      `${faults.length} of the segments cannot be used, and count as gaps. ${faults[0].message}`,
    );
  }

  const signals = layout?.signals ?? [];
  const channels = signals.map((signal) => channelOf(signal, master, end));
  const matches = segments.map((segment) => matchChannels(channels, segment.signals.channels));
  segments.forEach(({ header, signals }, index) => {
    if (signals.channels.some((_, channel) => !matches[index].includes(channel))) {
      warnOnce(warnings, `${header.name} has a signal that is not in the record's layout. It was left out.`);
    }
  });
  return {
    channels,
    async read(wanted: readonly number[], first: number, count: number): Promise<Float32Array[]> {
      const blocks = wanted.map(() => missingSamples(count));
      const perFrame = signals[wanted[0]]?.samplesPerFrame ?? 1;
      for (
        let i = firstIndexWhere(segments.length, (k) => segments[k].end * perFrame > first);
        i < segments.length;
        i++
      ) {
        const start = segments[i].start * perFrame;
        const from = Math.max(first, start);
        const to = Math.min(first + count, segments[i].end * perFrame);
        if (to <= from) break;
        const present = wanted.map((_, k) => k).filter((k) => matches[i][wanted[k]] >= 0);
        const parts = await segments[i].signals.read(
          present.map((k) => matches[i][wanted[k]]),
          from - start,
          to - from,
        );
        for (const [part, k] of present.entries()) blocks[k].set(parts[part], from - first);
      }
      return blocks;
    },
  };
}
