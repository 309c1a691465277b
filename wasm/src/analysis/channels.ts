import { EupneaError } from "../base/errors.ts";
import { type Checkpoint, createCheckpoint, type RunOptions } from "../base/progress.ts";
import type { Settings } from "../base/result-types.ts";
import { shareOf } from "../base/statistics.ts";
import { noSignal } from "../readers/common/problems.ts";
import type { Recording } from "../readers/common/recording.ts";
import { findChannel, listNames } from "./channel-names.ts";
import { countInterleaved } from "./interleaving.ts";
import { type ChannelInfo, describeChannels, isProcessedCopy, mayBeMislabelled } from "./labels.ts";
import { Leads } from "./leads.ts";
import { cleanCount, type Probe, probeChannels, showSameHeart } from "./probe.ts";
import { isUsableRate, rateOf, requireRate } from "./sample-rate.ts";

const MOST_LEADS = 16;
/** Clean excerpts that are enough to compare the beats of unlabelled channels. */
const EXCERPTS_TO_COMPARE = 3;
const PLAIN_SHARE = 0.7;

/** The engine judges no window in less, so what it makes of the content cannot overrule a label. */
const SHORTEST_JUDGED_S = 20;

export interface ChannelChoice {
  /** 1 to 16 channels of one rate, in the order that the engine gets them. */
  channels: ChannelInfo[];
  sampleRate: number;
  /** What was left out or guessed, and why. */
  warnings: string[];
}

/** Channels that share a rate in the file: the largest group first, and of equals the fastest. */
function groupByRate(channels: readonly ChannelInfo[]): ChannelInfo[][] {
  const rates = [...new Set(channels.map((channel) => channel.sampleRate))];
  return rates
    .map((rate) => channels.filter((channel) => channel.sampleRate === rate))
    .sort((a, b) => b.length - a.length || (b[0].sampleRate ?? 0) - (a[0].sampleRate ?? 0));
}

function chooseNamed(recording: Recording, names: readonly string[], settings: Settings): ChannelChoice {
  const all = describeChannels(recording);
  const channels = [...new Set(names.map((name) => all[findChannel(recording, name)]))];
  if (channels.length > MOST_LEADS) {
    throw new EupneaError(
      "too-many-leads",
      `${channels.length} leads were chosen. Choose at most ${MOST_LEADS}.`,
    );
  }
  if (groupByRate(channels).length > 1) {
    throw new EupneaError(
      "mixed-sample-rates",
      `${listNames(channels)} differ in their sampling rates. Choose leads that share one rate.`,
    );
  }
  return { channels, sampleRate: requireRate(channels[0], settings), warnings: [] };
}

/** Cuts usable leads down to what the engine takes at once. */
function fitEngine(usable: readonly ChannelInfo[], settings: Settings, warnings: string[]): ChannelChoice {
  const copies = usable.filter((channel) => isProcessedCopy(channel, usable));
  if (copies.length > 0)
    warnings.push(`Left out for being a processed copy of a lead: ${listNames(copies)}.`);
  const [group, ...otherRates] = groupByRate(usable.filter((channel) => !copies.includes(channel)));
  if (otherRates.length > 0) {
    warnings.push(`Left out for having another sampling rate: ${listNames(otherRates.flat())}.`);
  }
  const ranked = group.toSorted((a, b) => Number(b.lead !== undefined) - Number(a.lead !== undefined));
  const surplus = ranked.slice(MOST_LEADS);
  if (surplus.length > 0) {
    warnings.push(`Left out because at most ${MOST_LEADS} leads are analysed: ${listNames(surplus)}.`);
  }
  const channels = group.filter((channel) => !surplus.includes(channel));
  return { channels, sampleRate: requireRate(channels[0], settings), warnings };
}

/** The probes of those channels that show an ECG somewhere. */
async function findEcg(
  recording: Recording,
  channels: readonly ChannelInfo[],
  settings: Settings,
  enough: number,
  checkpoint: Checkpoint,
): Promise<Probe[]> {
  const probes: Probe[] = [];
  for (const group of groupByRate(channels)) {
    const leads = new Leads(recording, group, requireRate(group[0], settings), settings.exclude);
    probes.push(...(await probeChannels(leads, enough, checkpoint)));
  }
  return probes.filter((probe) => cleanCount(probe) > 0);
}

function chooseUnlabelled(
  found: readonly Probe[],
  labelled: readonly ChannelInfo[],
  settings: Settings,
): ChannelChoice {
  const best = found.reduce((a, b) => (cleanCount(b) > cleanCount(a) ? b : a));
  // Any signal may pass for an ECG once.
  const rivals = found.filter((probe) => cleanCount(probe) > cleanCount(best) / 2);
  const channels = rivals.map((probe) => probe.channel);
  if (!rivals.every((probe) => showSameHeart(best, probe))) {
    throw new EupneaError(
      "need-channel",
      `${listNames(channels)} each show beats, but not the same ones. Choose the channel that holds the ECG.`,
    );
  }
  const lack =
    labelled.length > 0 ? `No ECG was found in ${listNames(labelled)}` : "No channel is labelled as ECG";
  // Without labels, slower channels of the same heart are most likely made from the fastest.
  const fastest = Math.max(...channels.map(({ sampleRate }) => sampleRate ?? 0));
  const chosen = channels.filter(({ sampleRate }) => (sampleRate ?? 0) === fastest);
  return fitEngine(chosen, settings, [`${lack}. Chosen for showing heartbeats: ${listNames(chosen)}.`]);
}

/** Against its label, a channel must show like beats nearly everywhere. */
function isPlainlyEcg({ excerpts }: Probe): boolean {
  return shareOf(excerpts, (excerpt) => excerpt !== null && excerpt.accepted >= PLAIN_SHARE) >= PLAIN_SHARE;
}

async function chooseUnnamed(
  recording: Recording,
  settings: Settings,
  checkpoint: Checkpoint,
): Promise<ChannelChoice> {
  const all = describeChannels(recording).filter((channel) => channel.length > 0);
  if (all.length === 0) throw noSignal(recording.name);

  const candidates = all.filter(({ role }) => role === "ecg" || role === "unknown");
  const readable = candidates.filter((channel) => isUsableRate(rateOf(channel, settings)));
  const labelled = readable.filter(({ role }) => role === "ecg");
  const unlabelled = readable.filter(({ role }) => role === "unknown");
  const suspects = all.filter(
    (channel) => mayBeMislabelled(channel) && isUsableRate(rateOf(channel, settings)),
  );
  // Where the rate is what rules the likeliest channel out, say that.
  const likeliest = candidates.find(({ role }) => role === "ecg");
  if (readable.length === 0 && candidates.length > 0) requireRate(likeliest ?? candidates[0], settings);
  if (all.length === 1 && readable.length === 1) return fitEngine(readable, settings, []);
  if (labelled.length === 1 && unlabelled.length + suspects.length === 0)
    return fitEngine(labelled, settings, []);
  const isShort = (channel: ChannelInfo): boolean =>
    channel.length < SHORTEST_JUDGED_S * requireRate(channel, settings);
  if (labelled.length > 0 && labelled.every(isShort)) return fitEngine(labelled, settings, []);

  const usable = (await findEcg(recording, labelled, settings, 1, checkpoint)).map((probe) => probe.channel);
  if (usable.length > 0) {
    const dead = labelled.filter((channel) => !usable.includes(channel));
    const warnings = dead.length > 0 ? [`Left out for showing no clean ECG: ${listNames(dead)}.`] : [];
    return fitEngine(usable, settings, warnings);
  }
  const found = await findEcg(recording, unlabelled, settings, EXCERPTS_TO_COMPARE, checkpoint);
  if (found.length > 0) return chooseUnlabelled(found, labelled, settings);
  const plain = (await findEcg(recording, suspects, settings, EXCERPTS_TO_COMPARE, checkpoint)).filter(
    isPlainlyEcg,
  );
  if (plain.length === 1) return chooseUnlabelled(plain, labelled, settings);
  // The excerpts may have missed a clean stretch, and if not, each window will say what is wrong.
  if (labelled.length > 0) return fitEngine(labelled, settings, []);
  if (likeliest) requireRate(likeliest, settings);
  const rate =
    settings.sampleRate === undefined ? "" : `Check the sampling rate, given as ${settings.sampleRate} Hz. `;
  throw new EupneaError(
    "need-channel",
    `${rate}No ECG was found among the channels ${listNames(all)}. If one of them holds an ECG, choose it.`,
  );
}

/**
 * The leads to analyse: those that the settings name, or else every usable ECG lead, by label and by
 * content. Throws "need-sample-rate" or "need-channel" where only the user can tell.
 */
export async function chooseChannels(
  recording: Recording,
  settings: Settings = {},
  { signal }: Pick<RunOptions, "signal"> = {},
): Promise<ChannelChoice> {
  const names = settings.channels?.length ? settings.channels : undefined;
  const choice = names
    ? chooseNamed(recording, names, settings)
    : await chooseUnnamed(recording, settings, createCheckpoint({ signal }));
  const count =
    choice.channels.length === 1
      ? await countInterleaved(recording, choice.channels[0], choice.sampleRate)
      : 1;
  if (count === 1) return choice;
  const doubt = `${listNames(choice.channels)} seems to hold ${count} signals whose samples take turns, which would make every rate wrong. Export each in a column of its own.`;
  if (names) return { ...choice, warnings: [...choice.warnings, doubt] };
  throw new EupneaError("need-channel", `${doubt} If it is one signal after all, choose it.`);
}
