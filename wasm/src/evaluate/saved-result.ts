// Results that are scored without their recording: Eupnea's own, or another program's in the same layout.
import { EupneaError } from "../base/errors.ts";
import type { Estimate, Span } from "../base/types.ts";
import type { ByteSource } from "../readers/common/recording.ts";
import { readWhole } from "../readers/common/sources.ts";
import type { Scorable } from "./types.ts";

type Fields = Record<string, unknown>;

/** What makes a result unusable. `readScorable` adds the file's name. */
class Fault extends Error {}

function isNumber(value: unknown): value is number {
  return Number.isFinite(value);
}

function numberIn(fields: Fields, name: string): number | null {
  const value = fields[name] ?? null;
  if (value === null || isNumber(value)) return value;
  throw new Fault(`"${name}" must be a number or null`);
}

function listIn<Item>(fields: Fields, name: string, read: (item: unknown) => Item): Item[] | undefined {
  const list = fields[name];
  if (list === undefined || Array.isArray(list)) return list?.map(read);
  throw new Fault(`"${name}" must be a list`);
}

function toTime(value: unknown): number {
  if (isNumber(value)) return value;
  throw new Fault("a beat or a breath has no time");
}

function toSpan(item: unknown): Span {
  const { start, end }: Fields = Object(item);
  if (isNumber(start) && isNumber(end) && start <= end) return { start, end };
  throw new Fault('each estimate and pause needs a "start" and a later "end"');
}

function toEstimate(item: unknown): Estimate {
  const fields: Fields = Object(item);
  const { reliable = false, reason } = fields;
  if (typeof reliable !== "boolean") throw new Fault('"reliable" must be true or false');
  if (!("rate" in fields)) throw new Fault('each estimate needs a "rate", which may be null');
  const [rate, low, high] = ["rate", "low", "high"].map((name) => numberIn(fields, name));
  if (low === null ? high !== null : high === null || high < low)
    throw new Fault('"low" and "high" must both be null, or be in order');
  return {
    ...toSpan(item),
    rate,
    low,
    high,
    confidence: numberIn(fields, "confidence") ?? 0,
    reliable: reliable && rate !== null,
    heartRate: numberIn(fields, "heartRate"),
    ...((reason === "excluded" || reason === "pause") && { reason }),
  };
}

function parse(fields: Fields): Scorable & { method: string; source: { duration: number } } {
  if ((fields.schema ?? 1) !== 1)
    throw new Fault("its schema is not 1, the only one that this version reads");
  const estimates = listIn(fields, "estimates", toEstimate);
  if (!estimates) throw new Fault('it has no "estimates"');
  return {
    method: typeof fields.method === "string" ? fields.method : "saved results",
    source: { duration: numberIn(Object(fields.source), "duration") ?? estimates.at(-1)?.end ?? 0 },
    settings: { exclude: listIn(Object(fields.settings), "exclude", toSpan) },
    estimates,
    pauses: listIn(fields, "pauses", toSpan),
    beats: listIn(fields, "beats", toTime),
    breaths: listIn(fields, "breaths", (breath) => ({ time: toTime(Object(breath).time) })),
  };
}

/** Only `estimates` must be there. Throws "bad-saved-result". */
export async function readScorable(source: ByteSource): Promise<ReturnType<typeof parse>> {
  const text = new TextDecoder().decode(await readWhole(source));
  try {
    return parse(Object(JSON.parse(text)));
  } catch (cause) {
    if (!(cause instanceof Fault || cause instanceof SyntaxError)) throw cause;
    const fault = cause instanceof Fault ? cause.message : "it is not valid JSON";
    throw new EupneaError("bad-saved-result", `${source.name} cannot be scored: ${fault}.`, { cause });
  }
}
