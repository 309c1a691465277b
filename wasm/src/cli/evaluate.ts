import { statSync } from "node:fs";
import { EupneaError } from "../base/errors.ts";
import { VERSION } from "../base/version.ts";
import { listMethods } from "../engine/analyzer.ts";
import { baseName } from "../readers/common/paths.ts";
import type { FoundRecording } from "../readers/common/recording.ts";
import { parseArguments, readSettings, SETTINGS_HELP, SETTINGS_OPTIONS } from "./arguments.ts";
import { about, UsageError } from "./errors.ts";
import { isBesideARecording, labelFileAt } from "./evaluate/companions.ts";
import { missedLimits, readLimits } from "./evaluate/limits.ts";
import { evaluateRecording, methodTotals, type Scored, type Task, type Unscored } from "./evaluate/run.ts";
import { evaluateSaved, findResults } from "./evaluate/saved.ts";
import { FIGURES, measureTables } from "./evaluate/tables.ts";
import { methodsHelp } from "./help.ts";
import { findInputs } from "./inputs.ts";
import { print, printable, printNotice, showStatus } from "./terminal.ts";

const OPTIONS = {
  ...SETTINGS_OPTIONS,
  reference: { type: "string" },
  beats: { type: "string" },
  "all-leads": { type: "boolean" },
  intervals: { type: "boolean" },
  results: { type: "boolean" },
  min: { type: "string", multiple: true },
  max: { type: "string", multiple: true },
  json: { type: "boolean" },
  quiet: { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

type Flags = ReturnType<typeof parseArguments<typeof OPTIONS>>["values"];

const HELP = `Compares Eupnea's rates, waveform, breaths, pauses and beats with a reference.

Usage:
  eupnea evaluate FILE... [options]  One recording, or several, or a folder of them.

Without options, the reference is the first of: label files beside the recording (NAME.ref.json,
NAME.breaths.txt, NAME.beats.txt, CapnoBase's), its annotations (.breath, .atr), its respiration channel.

Reference:
  --reference NAME     A respiration channel, or a file of breath marks.
  --beats FILE         A file of beat labels.

Analysis:
${SETTINGS_HELP}
  --method all         Every method that fits the recording.
  --all-leads          Use every usable lead, even where the labels name one.
  --intervals          Find the beats, and then analyse their intervals alone, as from a strap.
  --results            Analyse nothing: score each NAME.result.json against the labels beside it.

Gate:
  --min NAME=NUMBER    End with status 1 if a figure of the total is below this; repeat it for more.
  --max NAME=NUMBER    Likewise, if it is above. Shares are in percent. The names:
${[...FIGURES.keys()].join(", ").replace(/(.{1,72})(?: |$)/g, `${" ".repeat(23)}$1\n`)}
Output:
  --json               Every measure, and the rates of each window.
  --quiet              Show no progress.
`;

/** A downloaded database holds files that are no labelled ECG. In a folder, they are no failure. */
const NOT_FOR_EVALUATION = ["no-reference", "unsupported-format", "no-signal"];

function statOf(path: string): ReturnType<typeof statSync> {
  return statSync(path, { throwIfNoEntry: false });
}

async function readTask(flags: Flags): Promise<Task> {
  const all = flags.method?.toLowerCase() === "all";
  if (all && flags.option)
    throw new UsageError("--option belongs to one method, so it cannot go with --method all.");
  if (flags.channel && flags["all-leads"]) throw new UsageError("Give --channel or --all-leads, not both.");
  const idle = [...Object.keys(SETTINGS_OPTIONS), "all-leads", "intervals"].find((name) => name in flags);
  if (flags.results && idle)
    throw new UsageError(`--results analyses nothing, so it cannot go with --${idle}.`);
  const settings = await readSettings({ ...flags, method: all ? undefined : flags.method });
  const names = (await listMethods()).map(({ name }) => name);
  const { reference, beats } = flags;
  const isFile =
    reference !== undefined &&
    (flags.results || statOf(reference) || /\.(txt|csv|json|breath)$/.test(reference));
  return {
    methods: all ? names : [settings.method ?? names[0]],
    settings,
    allLeads: flags["all-leads"] ?? false,
    intervals: flags.intervals ?? false,
    respirationChannel: isFile ? undefined : reference,
    labelFiles: [
      ...(beats === undefined ? [] : [await labelFileAt(beats, "beats")]),
      ...(isFile ? [await labelFileAt(reference, "breaths")] : []),
    ],
  };
}

async function findEvaluable(paths: string[], task: Task): Promise<FoundRecording[]> {
  const labels = task.labelFiles.map(({ source }) => source.name);
  const inputs = (await findInputs(paths)).filter(
    ({ name }) => !isBesideARecording(name) && !labels.includes(name),
  );
  if (inputs.length === 0) {
    throw new EupneaError(
      "no-recording",
      `${paths.join(", ")} holds labels but no ECG. Name the recording itself.`,
    );
  }
  return inputs;
}

interface Job {
  name: string;
  run(): Promise<(Scored | Unscored)[]>;
}

async function findJobs(paths: string[], task: Task, areSaved = false): Promise<Job[]> {
  const jobs: Job[] = areSaved
    ? (await findResults(paths)).map((source) => ({
        name: source.name,
        run: async () => [await evaluateSaved(source, task.labelFiles)],
      }))
    : (await findEvaluable(paths, task)).map((found) => ({
        name: found.name,
        run: () => evaluateRecording(found, task),
      }));
  if (jobs.length > 1 && task.labelFiles.length > 0) {
    throw new UsageError(`A file of labels belongs to one recording, and there are ${jobs.length}.`);
  }
  return jobs;
}

function asText(scored: readonly Scored[], methods: readonly string[]): string {
  const totals = methodTotals(scored, methods);
  const rows =
    methods.length > 1
      ? totals.map((total) => ({ ...total, label: total.method }))
      : [
          ...scored.map((one) => ({ ...one, label: baseName(one.name) })),
          ...(scored.length > 1 ? [{ ...totals[0], label: "All" }] : []),
        ];
  const count = new Set(scored.map(({ name }) => name)).size;
  const sources = new Set(
    scored.flatMap(({ reference }) => [reference.breaths ?? [], reference.beats ?? []].flat()),
  );
  const subject = count === 1 ? scored[0].name : `${count} recordings`;
  const against =
    sources.size === 1 || sources.size === 2 ? [...sources].join(" and ") : "their own references";
  const title = printable(
    `${methods.length > 1 ? "Every method" : methods[0]} on ${subject}, against ${against}`,
  );
  const tables = measureTables(rows);
  const nothing =
    "Nothing could be compared: no window holds three reference breaths, and there are no beat labels.\n";
  return [`${title}\n`, ...(tables.length > 0 ? tables : [nothing])].join("\n");
}

/** Says what was not scored. Returns the failures, as opposed to what was merely left out. */
function reportUnscored(unscored: readonly Unscored[], task: Task, paths: readonly string[]): Unscored[] {
  const inFolder = (name: string): boolean =>
    paths.some((path) => statOf(path)?.isDirectory()) && !paths.includes(name);
  const failures = unscored.filter(({ name, method, error }) =>
    method ? task.methods.length === 1 : !(NOT_FOR_EVALUATION.includes(error.code) && inFolder(name)),
  );
  const lines = unscored.map((one) => {
    if (failures.includes(one)) return `eupnea: ${about(one.name, one.error.message)}`;
    return `Left out: ${one.method ? one.error.message : about(one.name, one.error.message)}`;
  });
  for (const line of new Set(lines)) printNotice(line);
  return failures;
}

/** `eupnea evaluate`. Returns the exit status. */
export async function runEvaluate(args: string[]): Promise<number> {
  const { values: flags, positionals: paths } = parseArguments(args, OPTIONS);
  if (flags.help) {
    await print(`${HELP}\n${await methodsHelp()}`);
    return 0;
  }
  const limits = [...readLimits("min", flags.min), ...readLimits("max", flags.max)];
  const task = await readTask(flags);
  const jobs = await findJobs(paths, task, flags.results);
  const scored: Scored[] = [];
  const unscored: Unscored[] = [];
  for (const [index, job] of jobs.entries()) {
    if (!flags.quiet) showStatus(`[${index + 1}/${jobs.length}] ${job.name}`);
    for (const outcome of await job.run()) {
      if ("error" in outcome) unscored.push(outcome);
      else scored.push(outcome);
    }
  }
  showStatus("");

  const failures = reportUnscored(unscored, task, paths);
  if (scored.length === 0) return 1;
  const methods = flags.results ? [...new Set(scored.map(({ method }) => method))] : task.methods;
  const totals = methodTotals(scored, methods);
  if (flags.json) {
    const report = {
      schema: 1,
      version: VERSION,
      settings: task.settings,
      methods: totals,
      recordings: scored,
      unscored,
    };
    await print(`${JSON.stringify(report)}\n`);
  } else {
    const warnings = scored.flatMap(({ name, warnings }) => warnings.map((warning) => about(name, warning)));
    for (const warning of new Set(warnings)) printNotice(`eupnea: warning: ${warning}`);
    await print(asText(scored, methods));
  }
  const missed = totals.flatMap((total) =>
    missedLimits(limits, total).map((text) => `${total.method}: ${text}`),
  );
  for (const text of missed) printNotice(`eupnea: ${text}`);
  return failures.length + missed.length > 0 ? 1 : 0;
}
