/** How a stream's sampling rate is found. */
export type Clock =
  | { kind: "fixed"; nominal: number }
  /** From the device's timestamps. */
  | { kind: "timestamps"; nominal: number }
  /** From when the samples arrive. A rate outside `min` to `max` Hz cannot be the device's own. */
  | { kind: "arrival"; nominal: number; min: number; max: number };

export interface Format {
  labels: readonly string[];
  /** "mV", or "" for counts of unknown size. */
  unit: string;
  clock: Clock;
}

export interface Samples {
  kind: "samples";
  format: Format;
  leads: readonly ArrayLike<number>[];
  respiration?: ArrayLike<number>;
  /** The device's time in seconds at the sample with this index. */
  stamp?: { time: number; index: number };
  /** How many seconds these samples kept a serial line busy. */
  wireTime?: number;
}

/** What a decoder finds in a device's bytes. */
export type Packet =
  | Samples
  | { kind: "intervals"; seconds: number[] }
  /** Samples that a counter shows to be missing. */
  | { kind: "lost"; count: number }
  /** Bytes that made no sense. */
  | { kind: "damage" }
  | { kind: "contact"; touching: boolean }
  | { kind: "heart-rate"; bpm: number }
  | { kind: "battery"; percent: number };

/** Bytes in, packets out. It touches neither the device nor a clock, and never throws. */
export interface Decoder {
  push(bytes: Uint8Array): Packet[];
}

/** The format of a device with one ECG lead. */
export function singleLead(unit: string, clock: Clock): Format {
  return { labels: ["ECG"], unit, clock };
}

export function oneSample(format: Format, value: number): Samples {
  return { kind: "samples", format, leads: [[value]] };
}

/** How many samples a packet moves the clock on. */
export function sampleCount(packet: Packet): number {
  if (packet.kind === "lost") return packet.count;
  return packet.kind === "samples" ? packet.leads[0].length : 0;
}

export function carriesData(packet: Packet): boolean {
  return packet.kind === "samples" || packet.kind === "intervals";
}
