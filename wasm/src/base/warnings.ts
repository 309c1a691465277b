// A warning of the analysis is a code with values. Code decides by those, and only a `Result` holds the sentence.

const MOST_NAMES = 3;

const hertz = (rate: number): string => `${Number(rate.toFixed(2))} Hz`;

function quoted(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMES).map((name) => `"${name}"`);
  return shown.join(", ") + (names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "");
}

const SENTENCES = {
  /** The engine words its own warnings, as C++ programs get them too. */
  engine: ({ text }: { text: string }): string => text,
  spikes: ({ text }: { text: string }): string => text,
  "steady-spikes": ({ perSecond, channels }: { perSecond: number; channels: string }): string =>
    `Steady spikes, ${Number(perSecond.toFixed(1))} a second, hide the heartbeats in ${channels}. A scanner or a stimulator makes such spikes.`,
  "impossible-heart-rate": ({ sampleRate, perMinute }: { sampleRate: number; perMinute: number }): string =>
    `At ${hertz(sampleRate)} the heart rate would be an impossible ${Math.round(perMinute)}/min. Check the sampling rate.`,
  "no-ecg": ({ channels, doubtedRate }: { channels: string; doubtedRate?: number }): string =>
    `No usable ECG was found in ${channels}. Check the electrodes${
      doubtedRate === undefined
        ? " and the channel"
        : `, the channel and the sampling rate (${hertz(doubtedRate)})`
    }.`,
  "irregular-beats": ({ share }: { share: number }): string =>
    `The beats are irregular for ${Math.round(100 * share)}% of the time, as in atrial fibrillation or noise. That time is left out of the heart rate variability.`,
  "no-recorded-breaths": ({ channel }: { channel?: string }): string =>
    `${channel === undefined ? "No channel is labelled as respiration" : `No breaths show in "${channel}"`}, so there is no RSA and no HF at breathing. Choose the respiration channel, or use the derived breaths.`,
  "typed-rate-fails": (doubt: { sampleRate: number; channels: string; perMinute?: number }): string =>
    `Check the sampling rate: at the ${hertz(doubt.sampleRate)} that was given, ${doubt.channels} shows little or no usable ECG. ${
      doubt.perMinute === undefined
        ? "If the rate is right, check the electrodes and the channel."
        : `Its beats are clear at another rate, and at this one would make the pulse ${Math.round(doubt.perMinute)}/min.`
    }`,
  "typed-rate-pulse": ({ sampleRate, perMinute }: { sampleRate: number; perMinute: number }): string =>
    `The ${hertz(sampleRate)} that was given makes the pulse ${Math.round(perMinute)}/min. If it was not that, check the sampling rate.`,
  "phase-overrun": ({ name, start, duration }: { name: string; start: number; duration: number }): string =>
    `The phase "${name}" ${start < duration ? "ends" : "starts"} after the recording's end, at ${Math.round(duration)} s.`,
  "short-phases": ({ names, window }: { names: readonly string[]; window: number }): string =>
    `${names.length > 1 ? `The phases ${quoted(names)} are` : `The phase ${quoted(names)} is`} too short for a breathing rate, which needs a whole window of ${Math.round(window)} s.`,
};

type Code = keyof typeof SENTENCES;

export type Warning = { [Name in Code]: { code: Name } & Parameters<(typeof SENTENCES)[Name]>[0] }[Code];

export function warningText(warning: Warning): string {
  return (SENTENCES[warning.code] as (values: Warning) => string)(warning);
}
