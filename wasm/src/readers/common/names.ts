// What the words in a file say of a signal, in whichever format they stand.
import type { Channel } from "./recording.ts";

export function saysEcg({ label, kind }: Pick<Channel, "label" | "kind">): boolean {
  return kind === "ecg" || /e[ck]g|lead/i.test(label);
}

/** Whether a channel of this name may mark the heartbeats. */
export function saysPulses(label: string): boolean {
  return /\b(cardiac|pulse|(r ?)?peaks?|(heart ?)?beats?|qrs|r ?wave)\b/.test(wordsIn(label));
}

/** False only where the name says that the channel holds something else. */
export function mayHoldEcg(channel: Pick<Channel, "label" | "kind">): boolean {
  const other = /resp|breath|belt|trig|marker|event|scan|eda|gsr|acc|ppg|pleth|spo2|co2|rate|\bhr\b/i;
  return saysEcg(channel) || (channel.kind === undefined && !other.test(channel.label));
}

/** From a file's name for the sensor. Any electrical one may have been put on the chest, or set by mistake. */
export function sensorKind(sensor: string): Channel["kind"] {
  if (/E[CK]G/i.test(sensor)) return "ecg";
  if (/RESP|PZT|RIP/i.test(sensor)) return "respiration";
  return /RAW|CUSTOM|E[EGMO]G/i.test(sensor) ? undefined : "other";
}

/** A name's words in lower case, joined by spaces. "sampleRate_Hz" gives "sample rate hz". */
export function wordsIn(name: string): string {
  return name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim()
    .toLowerCase();
}

/** A bare "rate" below this is that of a heart. */
const LEAST_BARE_RATE_HZ = 100;

/** Whether a column or a field of this name and value states the sampling rate, in Hz. */
export function statesRate(name: string, value: number): boolean {
  const words = wordsIn(name).replace(/^e[ck]g | e[ck]g$| (in )?hz$/g, "");
  if (/^(fs|sfreq|srate|(sample|sampling) ?(rate|freq|frequency))$/.test(words)) return value > 0;
  return /^(rate|freq|frequency|hz|sr)$/.test(words) && value >= LEAST_BARE_RATE_HZ;
}
