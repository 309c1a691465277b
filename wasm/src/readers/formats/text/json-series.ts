// Chooses the samples among the blocks of a JSON file, and writes each recording as the table that it would be.
import { shareOf, sum } from "../../../base/statistics.ts";
import { saysIntervals } from "../../common/intervals/recognize.ts";
import { checkBytes, MIB } from "../../common/limits.ts";
import { saysEcg, statesRate, wordsIn } from "../../common/names.ts";
import { isoTime, wallTime } from "../../common/timing/epoch.ts";
import { secondsPerUnit } from "../../common/units.ts";
import { readHeading } from "./header.ts";
import type { Block, Context } from "./json-blocks.ts";
import { numberOf } from "./json-values.ts";
import { absoluteSeconds, parseStamp } from "./stamps.ts";
import { areSeparate } from "./strips.ts";

export interface Table {
  lines: string[];
  format: "json" | "movesense";
  sampleRate?: number;
  startTime?: string;
}

const LARGEST_TABLE = 256 * MIB;
const LEAST_SAMPLES = 16;
const TIME_KEY = /\b(time ?stamps?|times?|date|datetime|start|t|ts|epoch|millis|micros)\b/;
const KIND_KEY = /^((data|sensor|signal|stream|measurement) ?)?(type|kind|sensor|stream|signal|topic)$/;
const LEAD_KEY = /^(label|name|(lead|channel)( (name|label|id))?)$/;
const LEAD_NAME = /e[ck]g|lead|^(I{1,3}|aV[RLF]|V\d)$/i;
/** Keys that say nothing of what a list holds. */
const GENERIC_KEY = /^(|samples?|data|values?)$/i;

/** The nearest field around a block that passes a test. */
function fieldOf(
  context: Context | undefined,
  passes: (words: string, value: string | number) => boolean,
): [string, string | number] | undefined {
  return (
    context &&
    ([...context.fields].find(([key, value]) => passes(wordsIn(key), value)) ??
      fieldOf(context.outer, passes))
  );
}

function textAround({ context }: Block, key: RegExp): string {
  return String(fieldOf(context, (words, value) => key.test(words) && typeof value === "string")?.[1] ?? "");
}

function rateOf({ context }: Block): number | undefined {
  return numberOf(fieldOf(context, (words, value) => statesRate(words, numberOf(value) ?? 0))?.[1]);
}

function secondsOrNumber(value: unknown): number {
  const stamp = typeof value === "string" ? parseStamp(value) : undefined;
  return stamp ? absoluteSeconds(stamp) : (numberOf(value) ?? Number.NaN);
}

/** The key and the value of a block's own time. That of a sensor is steadier than that of the phone. */
function stampOf({ context }: Block): [string, string | number] | undefined {
  const isTime = (words: string, value: unknown): boolean =>
    TIME_KEY.test(words) && !/\b(end|zone)\b/.test(words) && !Number.isNaN(secondsOrNumber(value));
  return (
    fieldOf(context, (words, value) => isTime(words, value) && !/phone|host|receiv/.test(words)) ??
    fieldOf(context, isTime)
  );
}

function startOf({ context }: Block): string | undefined {
  const dateIn = (value: string | number): string | undefined => {
    const stamp = parseStamp(String(value));
    if (stamp) return stamp.dated ? isoTime(stamp.seconds, stamp.zone) : undefined;
    return wallTime(Number(value), 1) ?? wallTime(Number(value), 1e-3);
  };
  const found = fieldOf(
    context,
    (words, value) => TIME_KEY.test(words) && !/\b(end|birth)\b/.test(words) && dateIn(value) !== undefined,
  );
  return found && dateIn(found[1]);
}

function timesIn({ columns }: Block): readonly unknown[] | undefined {
  return [...columns].find(([name]) => TIME_KEY.test(wordsIn(name)))?.[1];
}

function signalNames({ columns }: Block): string[] {
  const holdsNumbers = (values: readonly unknown[]): boolean =>
    values.some((value) => numberOf(value) !== undefined);
  return [...columns]
    .filter(([name, values]) => !TIME_KEY.test(wordsIn(name)) && holdsNumbers(values))
    .map(([name]) => name);
}

/** What the keys and a field such as `"type": "ECG"` say of a block. */
function descriptionOf(block: Block): string {
  return [...block.path, textAround(block, KIND_KEY), ...signalNames(block)].join(" ");
}

/** The blocks of the ECG, or else of beat intervals, or else those with the most values. */
function chooseBlocks(blocks: readonly Block[]): Block[] {
  const kinds = new Map<string, Block[]>();
  for (const block of blocks) {
    const key = `${block.path.join("/")} ${textAround(block, KIND_KEY)}`;
    if (!kinds.get(key)?.push(block)) kinds.set(key, [block]);
  }
  const candidates = [...kinds.values()]
    .map((members) => ({
      members,
      label: descriptionOf(members[0]),
      length: sum(members.map(({ length }) => length)),
    }))
    .filter(({ members, length }) => length >= LEAST_SAMPLES && signalNames(members[0]).length > 0)
    .sort((a, b) => b.length - a.length);
  // An ECG's list of peaks may be named after it too, but is far shorter than some other list.
  const best =
    candidates.find(
      (one) => saysEcg(one) && !saysIntervals(one.label) && one.length > candidates[0].length / 20,
    ) ??
    candidates.find(
      (one) =>
        saysIntervals(one.label) &&
        !/voltage/i.test(candidates[0].label) &&
        !rateOf(candidates[0].members[0]),
    ) ??
    candidates[0];
  // Leads are often kept under a key each, in objects of one shape.
  const isSibling = ({ members, length, label }: typeof best): boolean =>
    members.length === 1 &&
    length === best.length &&
    saysEcg({ label }) &&
    members[0].path.length === best.members[0].path.length;
  return best?.members.length === 1 && saysEcg(best)
    ? candidates.filter(isSibling).flatMap(({ members }) => members)
    : (best?.members ?? []);
}

function leadOf(block: Block): string {
  const own = [...block.context.fields].find(([key]) => LEAD_KEY.test(wordsIn(key)));
  return String(own?.[1] ?? block.path.findLast((key) => !GENERIC_KEY.test(key)) ?? "");
}

/** Blocks that each name a lead of their own become the columns of one, in each round of the leads. */
function mergeLeads(blocks: readonly Block[]): readonly Block[] {
  const leads = [...new Set(blocks.map(leadOf))];
  const isLead = (lead: string): boolean => LEAD_NAME.test(lead) || /^(ch\D*)?\d\d?$/i.test(lead);
  if (
    leads.length < 2 ||
    !leads.some(isLead) ||
    blocks.some((block, i) => leadOf(block) !== leads[i % leads.length])
  )
    return blocks;
  return Array.from({ length: blocks.length / leads.length }, (_, round) => {
    const members = blocks.slice(round * leads.length, (round + 1) * leads.length);
    const times = timesIn(members[0]);
    const columns = members.map((block, i): [string, readonly unknown[]] => [
      /^\d+$/.test(leads[i]) ? `channel ${leads[i]}` : leads[i],
      block.columns.get(signalNames(block)[0]) ?? [],
    ]);
    return { ...members[0], columns: new Map(times ? [["time", times], ...columns] : columns) };
  });
}

function cellOf(value: unknown): string {
  if (typeof value === "number") return String(value);
  return typeof value === "string" ? value.slice(0, 200).replace(/[\s"#%]+/g, " ") : "NaN";
}

/** Movesense's apps write packets of `Timestamp`, in milliseconds since the sensor started, and `Samples`. */
function isMovesense(blocks: readonly Block[]): boolean {
  const [first] = blocks;
  if (!/^timestamp samples$/i.test([stampOf(first)?.[0], ...first.columns.keys()].join(" "))) return false;
  const steps = blocks
    .slice(1, 100)
    .map((block, i) => (Number(stampOf(block)?.[1]) - Number(stampOf(blocks[i])?.[1])) / block.length);
  return shareOf(steps, (step) => step > 0.4 && step < 20) > 0.5;
}

function tableOf(name: string, blocks: readonly Block[]): Table {
  const [first] = blocks;
  const movesense = isMovesense(blocks);
  const signals = signalNames(first);
  const names = [...first.columns.keys()];
  const unit = textAround(first, /^units?$/);
  const headings = names.map((key) => {
    const isBare = signals.length === 1 && key === signals[0] && GENERIC_KEY.test(key);
    const telling = [...first.path, textAround(first, KIND_KEY)].findLast(
      (label) => saysEcg({ label }) || saysIntervals(label),
    );
    const label = cellOf(isBare ? (movesense ? "ECG" : (telling ?? key)) : key);
    return unit && signals.includes(key) ? `${label} (${cellOf(unit)})` : label;
  });
  const stampKey = blocks.length > 1 && !timesIn(first) ? stampOf(first)?.[0] : undefined;
  const isPacked = stampKey !== undefined && names.length === 1;
  if (stampKey !== undefined) headings.unshift(movesense ? "time (ms)" : `time ${cellOf(stampKey)}`);
  const lines = [`${headings.join("\t")}\t`];
  let size = 0;
  for (const block of blocks) {
    const stamp = stampKey === undefined ? "" : `${cellOf(stampOf(block)?.[1])}\t`;
    const columns = names.map((key) => block.columns.get(key) ?? []);
    const rows = isPacked
      ? [`${stamp}[${columns[0].map((value) => numberOf(value) ?? "NaN").join(" ")}]`]
      : Array.from(
          { length: block.length },
          (_, i) => `${stamp}${columns.map((values) => cellOf(values[i])).join("\t")}\t`,
        );
    size += sum(rows.map(({ length }) => length));
    checkBytes(name, size, LARGEST_TABLE);
    lines.push(rows.join("\n"));
  }
  return {
    lines,
    format: movesense ? "movesense" : "json",
    sampleRate: rateOf(first),
    startTime: startOf(first),
  };
}

/** A maker of the table for each recording; none if no block holds samples. */
export function findTables(name: string, all: readonly Block[]): (() => Table)[] {
  const blocks = mergeLeads(chooseBlocks(all));
  if (blocks.length === 0) return [];
  const stamps = blocks.map((block) => timesIn(block)?.[0] ?? stampOf(block)?.[1]);
  const strips = blocks.map((block, i) => ({
    length: block.length,
    stamp: secondsOrNumber(stamps[i]),
    sampleRate: rateOf(block),
  }));
  const stampUnit = parseStamp(String(stamps[0]))
    ? 1
    : secondsPerUnit(readHeading(stampOf(blocks[0])?.[0] ?? "").unit);
  const recordings = areSeparate(strips, stampUnit) ? blocks.map((block) => [block]) : [blocks];
  return recordings.map((members) => (): Table => tableOf(name, members));
}
