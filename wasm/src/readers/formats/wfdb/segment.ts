import { EupneaError } from "../../../base/errors.ts";
import { checkLength } from "../../common/limits.ts";
import { missingSamples } from "../../common/memory-recording.ts";
import { cutShort, warnOnce } from "../../common/problems.ts";
import type { ByteSource, Channel, Recording } from "../../common/recording.ts";
import { standardUnit } from "../../common/units.ts";
import { openFrames } from "./frames.ts";
import { type Header, NOTHING, type SignalSpec } from "./header.ts";
import { SignalFile } from "./signal-file.ts";

/** What a record's header and signal files give. */
export type Signals = Pick<Recording, "channels" | "read">;

/** Opens a file that a header names, or throws an `EupneaError` that says why not. */
export type OpenNamed = (header: Header, file: string) => Promise<ByteSource>;

/** Old tools pad a signal file to whole blocks, so a little more than was declared is no fault. */
const PADDING_FRAMES = 1024;

export function channelOf(signal: SignalSpec, header: Header, frames: number): Channel {
  const sampleRate = header.frameRate === null ? null : header.frameRate * signal.samplesPerFrame;
  const length = frames * signal.samplesPerFrame;
  checkLength(header.name, length, sampleRate);
  return { label: signal.label, unit: standardUnit(signal.unit).unit, sampleRate, length };
}

async function openSignalFile(
  source: ByteSource,
  header: Header,
  signals: SignalSpec[],
  warnings: string[],
): Promise<SignalFile> {
  const frames = await openFrames(source, signals, warnings);
  if (frames.count < header.frames) warnOnce(warnings, cutShort(source.name, frames.count, header.frames));
  if (header.frames > 0 && frames.count > header.frames + PADDING_FRAMES) {
    warnOnce(
      warnings,
      `${source.name} holds ${frames.count} frames, but ${header.name} declares ${header.frames}. The rest was left out.`,
    );
  }
  return new SignalFile(source.name, frames, signals, header.frames, warnings);
}

function isVoltage(signal: SignalSpec): boolean {
  return standardUnit(signal.unit).unit === "mV";
}

/** Opens a record of one segment. A file that cannot be used costs only its own signals, while an ECG may remain. */
export async function openSegment(
  header: Header,
  openNamed: OpenNamed,
  warnings: string[],
): Promise<Signals> {
  const files = new Map<string, SignalFile>();
  const faults: { error: EupneaError; signals: SignalSpec[] }[] = [];
  for (const name of new Set(header.signals.map(({ file }) => file))) {
    if (name === NOTHING) continue;
    const signals = header.signals.filter(({ file }) => file === name);
    try {
      files.set(name, await openSignalFile(await openNamed(header, name), header, signals, warnings));
    } catch (error) {
      if (!(error instanceof EupneaError) || error.code === "unsafe-path") throw error;
      faults.push({ error, signals });
    }
  }
  const present = header.signals.filter(({ file }) => files.has(file));
  for (const { error, signals } of faults) {
    if (present.length === 0 || (signals.some(isVoltage) && !present.some(isVoltage))) throw error;
    warnOnce(warnings, `${error.message} Left out: ${signals.map(({ label }) => label).join(", ")}.`);
  }
  return {
    channels: present.map((signal) => channelOf(signal, header, files.get(signal.file)?.frameCount ?? 0)),
    async read(channels: readonly number[], first: number, count: number): Promise<Float32Array[]> {
      const requests = channels.map((index) => ({ signal: present[index], out: missingSamples(count) }));
      for (const [name, file] of files) {
        await file.read(
          requests.filter(({ signal }) => signal.file === name),
          first,
        );
      }
      return requests.map(({ out }) => out);
    },
  };
}
