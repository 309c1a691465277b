import { type ParseArgsConfig, parseArgs } from "node:util";
import type { Phase, Settings } from "../base/result-types.ts";
import type { MethodInfo, Span } from "../base/types.ts";
import { listMethods } from "../engine/analyzer.ts";
import { UsageError } from "./errors.ts";
import { LONG_HELP, LONG_OPTIONS, readLongSettings } from "./long-arguments.ts";

type Options = NonNullable<ParseArgsConfig["options"]>;
type Parsed<T extends Options> = ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>>;

/** Node's parser, with its complaints as usage errors. */
export function parseArguments<const T extends Options>(args: string[], options: T): Parsed<T> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const [firstSentence] = (error as Error).message.split(/\.\s/);
    throw new UsageError(`${firstSentence.replace(/\.$/, "")}.`);
  }
}

/** The flags that make up `Settings`, for every command that analyses. */
export const SETTINGS_OPTIONS = {
  channel: { type: "string", multiple: true },
  method: { type: "string" },
  option: { type: "string", multiple: true },
  fs: { type: "string" },
  exclude: { type: "string", multiple: true },
  ...LONG_OPTIONS,
} as const;

export const SETTINGS_HELP = `  --channel NAME       Use this lead; repeat it for more. Default: every usable ECG lead.
  --method NAME        One of the methods below. Default: fusion.
  --option NAME=VALUE  Set an option of the method, as eupnea methods lists them; repeat it for more.
  --fs HZ              The sampling rate, where the file has none or a wrong one.
  --exclude FROM-TO    Leave out a stretch, in seconds or as H:MM:SS; repeat it for more.
${LONG_HELP}`;

export function positiveNumber(flag: string, text: string): number {
  const value = /^[\d.]+(e[+-]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
  if (value > 0 && Number.isFinite(value)) return value;
  throw new UsageError(`${flag} takes a positive number, not "${text}".`);
}

function parseSpan(text: string): Span | undefined {
  const time = String.raw`((?:\d+:){0,2}\d+(?:\.\d+)?)`;
  const [start, end] = (new RegExp(`^${time}-${time}$`).exec(text) ?? [])
    .slice(1)
    .map((clock) => clock.split(":").reduce((seconds, part) => seconds * 60 + Number(part), 0));
  return end > start ? { start, end } : undefined;
}

function readSpan(flag: string, text: string): Span {
  const span = parseSpan(text);
  if (span) return span;
  throw new UsageError(`${flag} takes a start and a later end, such as 90-120 or 1:30-2:00, not "${text}".`);
}

export function readPhase(text: string): Phase {
  const [, name, times = ""] = /^\s*(\S.*?)\s*=([^=]*)$/.exec(text) ?? [];
  const span = parseSpan(times.trim());
  if (span) return { name, ...span };
  throw new UsageError(
    `--phase takes a name, a start and a later end, such as rest=0-300 or task=5:00-10:00, not "${text}".`,
  );
}

function splitOption(text: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (name === undefined) throw new UsageError(`--option takes NAME=VALUE, not "${text}".`);
  return [name, value];
}

export function findMethod(methods: readonly MethodInfo[], wanted: string): MethodInfo {
  const method = methods.find(({ name }) => name === wanted.toLowerCase());
  if (method) return method;
  throw new UsageError(
    `There is no method "${wanted}". Choose from ${methods.map(({ name }) => name).join(", ")}.`,
  );
}

function readMethodOption(method: MethodInfo, text: string): [string, string] {
  const [name, value] = splitOption(text);
  const option = method.options.find((candidate) => candidate.name === name);
  if (!option) {
    const names = method.options.map((candidate) => candidate.name).join(", ");
    throw new UsageError(`The method ${method.name} has no option "${name}". It has ${names || "none"}.`);
  }
  if (option.values.length > 0 && !option.values.includes(value)) {
    throw new UsageError(`The option ${name} is one of ${option.values.join(", ")}, not "${value}".`);
  }
  return [name, value];
}

/** Checks the flags of `SETTINGS_OPTIONS` before any file is read. */
export async function readSettings(
  values: Parsed<typeof SETTINGS_OPTIONS>["values"] & { settings?: string[] },
): Promise<Settings> {
  const settings = readLongSettings(values, { readSpan, positiveNumber });
  if (values.channel) settings.channels = values.channel;
  if (values.fs !== undefined) settings.sampleRate = positiveNumber("--fs", values.fs);
  if (values.exclude) settings.exclude = values.exclude.map((text) => readSpan("--exclude", text));
  if (values.method === undefined && !values.option) return settings;
  // The saved result names the method, and the engine checks its options.
  if (values.method === undefined && values.settings) {
    return { ...settings, methodOptions: Object.fromEntries(values.option?.map(splitOption) ?? []) };
  }

  const methods = await listMethods();
  const method = findMethod(methods, values.method ?? methods[0].name);
  settings.method = method.name;
  if (values.option) {
    settings.methodOptions = Object.fromEntries(values.option.map((text) => readMethodOption(method, text)));
  }
  return settings;
}
