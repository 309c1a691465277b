import { EupneaError } from "../base/errors.ts";
import type { Recording } from "../readers/common/recording.ts";
import { type ChannelInfo, describeChannels, labelWords, standardLead } from "./labels.ts";

const MOST_NAMES_IN_A_MESSAGE = 24;

export function listNames(channels: readonly ChannelInfo[]): string {
  const names = channels.slice(0, MOST_NAMES_IN_A_MESSAGE).map((channel) => `"${channel.name}"`);
  const more = channels.length - names.length;
  return names.join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** The channels that fit a name, by the strictest rule that any of them meets. */
function matches(channels: readonly ChannelInfo[], name: string): ChannelInfo[] {
  const words = labelWords(name);
  const lead = standardLead(name);
  const rules: ((channel: ChannelInfo) => boolean)[] = [
    (channel) => channel.name === name,
    (channel) => labelWords(channel.name).join(" ") === words.join(" "),
    // Not with a comma inside, or "I,II" would be lead III.
    (channel) => !/\w\s*,\s*\w/.test(name) && labelWords(channel.name).join("") === words.join(""),
    (channel) => lead !== undefined && channel.lead === lead,
    (channel) =>
      words.length > 0 && ` ${labelWords(channel.name).join(" ")} `.includes(` ${words.join(" ")} `),
    (channel) => /^\d+$/.test(name) && channel.index + 1 === Number(name),
    (channel) => /^e[ck]g$/.test(words.join("")) && channel.role === "ecg",
  ];
  for (const rule of rules) {
    const found = channels.filter(rule);
    if (found.length > 0) return found;
  }
  // A text file's heading is a label and a unit, as in "ECG (mV)".
  const label = name.replace(/[([][^()[\]]*[)\]]\s*$/, "").trim();
  return label === name || label === "" ? [] : matches(channels, label);
}

/**
 * The index of the channel that a user means: by its label in any case and punctuation, by another
 * spelling of its lead, by words that only its label holds, or by its position from 1.
 */
export function findChannel(recording: Recording, name: string): number {
  const channels = describeChannels(recording);
  const found = matches(channels, name);
  if (found.length === 1) return found[0].index;
  throw new EupneaError(
    "unknown-channel",
    found.length === 0
      ? `There is no channel "${name}". Choose from ${listNames(channels)}.`
      : `"${name}" fits several channels. Choose from ${listNames(found)}.`,
  );
}
