import type { Channel, Recording } from "../readers/common/recording.ts";

/** What a channel's label and unit say that it holds. Its samples may say otherwise. */
export type Role = "ecg" | "respiration" | "other" | "unknown";

export interface ChannelInfo extends Channel {
  /** Its place in `Recording.channels`. */
  index: number;
  /** The label without stray punctuation, made unique. `Settings.channels` takes this. */
  name: string;
  role: Role;
  /** I, II, III, aVR, aVL, aVF, V1-V6, X, Y or Z, where the label spells one of them. */
  lead?: string;
}

/** The lower-case words of a label. "Lead_II,", "lead II" and "LeadII" give the same. */
export function labelWords(label: string): string[] {
  return label
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/(?<=\p{Ll}{2})(?=\p{Lu}\p{Ll})/gu, " ")
    .toLowerCase()
    .replace(/(ecg|ekg|lead)(?!s\b)/g, " $1 ")
    .split(/[^\p{L}\p{N}]+/u)
    .filter((word) => word !== "");
}

const ECG_WORD = /^(ecg|ekg|экг|ele[ck]tro[ck]ardiogra\w*|心[電电][図图圖]?)$/;
const LEAD_WORD = /^(lead|ableitung|abl|derivation|derivacion|derivacao|derivazione|afleiding|avledning)$/;
/** Words that may stand beside a lead's name without changing it. */
const FILLER_WORD = /^(mdc|elec|potl|ref|raw|cal|uncal|filtered|\d+bit|[mμu]v|signal)$/;
/** Monitor and Holter leads that are none of the standard ones. */
const OTHER_LEAD = /^(v|v[789]|v[1-6]r|mcl\d?|mv[1-6]|cm\d|cc\d|cs\d|nasa)$/;

const RESPIRATION_WORD =
  /^(resp\w*|rsp|breath\w*|atmung|atem\w*|thor\w*|tho|chest|abd\w*|(air)?flow|nasal|cannula|therm(istor)?|co2|capno\w*|rip|pzt|belt|effort)$/;
/** Words that make a channel something derived from a signal, as in "ECG status" or "Resp rate". */
const DERIVED_WORD =
  /^(hr|hrv|bpm|rate|rr|rri|ibi|status\d*|quality|off|peaks?|beats?|phase|markers?|events?|d?trig\w*|digital|ttl|annot\w*|time\w*|counter|index|seq|nseq)$/;
const OTHER_WORD =
  /^((eeg|emg|eog|meg|eda|gsr|ppg|bvp|abp|art|cvp|pap|icp|bp|stim?)\d*|pleth\w*|pulse|spo2|sao2|acc|acc[xyz]|accel\w*|gyr\w*|mag[xyz]?|temp\w*|press\w*|batt\w*|snore|position|light|lux)$/;

const PROCESSED_WORD = /^(clean(ed)?|filt(ered)?|smooth(ed)?|denoised|processed|resampled)$/;

/** Standard leads by their spellings, which are written without spaces. */
const LEADS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    I: ["i", "mli", "di", "li", "lara"],
    II: ["ii", "mlii", "ml2", "dii", "lii", "llra"],
    III: ["iii", "mliii", "ml3", "diii", "liii", "llla"],
    aVR: ["avr"],
    aVL: ["avl"],
    aVF: ["avf"],
    ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((n) => [`V${n}`, [`v${n}`]])),
    X: ["x", "vx", "frankx"],
    Y: ["y", "vy", "franky"],
    Z: ["z", "vz", "frankz"],
  }).flatMap(([lead, spellings]) => spellings.map((spelling) => [spelling, lead] as const)),
);

const AXES: readonly (string | undefined)[] = ["X", "Y", "Z"];

/** The standard lead that a label spells, if any. */
export function standardLead(label: string): string | undefined {
  const words = labelWords(label);
  // "I-II" is not lead III.
  if (words.filter((word) => /^i+$/.test(word)).length > 1) return undefined;
  const marker = words.findLastIndex((word) => ECG_WORD.test(word) || LEAD_WORD.test(word));
  const spell = (part: string[]): string =>
    part.filter((word) => !FILLER_WORD.test(word) && !ECG_WORD.test(word)).join("");
  const after = spell(words.slice(marker + 1));
  if (marker < 0) return LEADS.get(after);
  // "Lead 2" is lead II, but "ECG 2" is only the second channel. Alone, C3 is an EEG electrode.
  if (LEAD_WORD.test(words[marker]) && /^[123]$/.test(after)) return "I".repeat(Number(after));
  if (/^c[1-6]$/.test(after)) return `V${after[1]}`;
  return LEADS.get(after || spell(words.slice(0, marker)));
}

function roleOf(channel: Channel): Role {
  if (channel.kind) return channel.kind;
  const words = labelWords(channel.label);
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  const saysEcg = has(ECG_WORD) || has(LEAD_WORD);
  if (has(DERIVED_WORD)) return "other";
  // "ECG RESP" is an ECG chip's impedance channel, but "Chest ECG" only says where the electrodes were.
  if (saysEcg) return has(/^resp/) ? "respiration" : "ecg";
  if (has(/^(nasal|cannula)$/) || (has(RESPIRATION_WORD) && !has(OTHER_WORD))) return "respiration";
  if (has(OTHER_WORD) || /^(mmhg|cmh2o|%|bpm|m?g|m\/s.*|deg.*|°.*)$/i.test(channel.unit)) return "other";
  // A bare X, Y or Z is as often an accelerometer's axis, or a plot's.
  if (/^[xyz]$/.test(words.join("")) && channel.unit !== "mV") return "unknown";
  return standardLead(channel.label) || OTHER_LEAD.test(words.join("")) ? "ecg" : "unknown";
}

/** Whether a channel that is not labelled as ECG could hold one by mistake. A pulse wave or a step is no such case. */
export function mayBeMislabelled({ role, label, unit }: ChannelInfo): boolean {
  const words = labelWords(label);
  const isElectrical =
    words.some((word) => /^e[emo]g\d*$/.test(word)) && !words.some((word) => DERIVED_WORD.test(word));
  return (role === "respiration" || (role === "other" && isElectrical)) && (unit === "" || unit === "mV");
}

/** Whether a channel is a filtered copy of one of the others, as "ECG_Clean" is of "ECG_Raw" or "ECG". */
export function isProcessedCopy(channel: ChannelInfo, others: readonly ChannelInfo[]): boolean {
  const isProcessed = ({ label }: ChannelInfo): boolean =>
    labelWords(label).some((word) => PROCESSED_WORD.test(word));
  const stem = ({ label }: ChannelInfo): string =>
    labelWords(label)
      .filter((word) => word !== "raw" && !PROCESSED_WORD.test(word))
      .join(" ");
  return isProcessed(channel) && others.some((other) => !isProcessed(other) && stem(other) === stem(channel));
}

const LONGEST_NAME = 200;

function tidy(label: string): string {
  return label
    .slice(0, LONGEST_NAME)
    .replace(/\p{Cc}+/gu, " ")
    .replace(/^[\s,;:.'"]+|[\s,;:.'"]+$/g, "");
}

/** Every channel, with the name that users know it by and what its label says. */
export function describeChannels(recording: Recording): ChannelInfo[] {
  const taken = new Set<string>();
  const leads = recording.channels.map(({ label }) => standardLead(label));
  // Without the other two, a Y is an ordinate, as in "ecg_y".
  const hasAxes = AXES.every((axis) => leads.includes(axis));
  return recording.channels.map((channel, index) => {
    const lead = AXES.includes(leads[index]) && !hasAxes ? undefined : leads[index];
    const base = tidy(channel.label) || `channel ${index + 1}`;
    let name = base;
    for (let copy = 2; taken.has(name); copy++) name = `${base} (${copy})`;
    taken.add(name);
    return { ...channel, index, name, role: roleOf(channel), lead };
  });
}

/** The index of the channel that best serves as a breathing reference, if there is one. */
export function findRespirationChannel(recording: Recording): number | undefined {
  return describeChannels(recording).find((channel) => channel.role === "respiration")?.index;
}
