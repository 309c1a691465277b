import { availableParallelism } from "node:os";
import type { Settings } from "../base/result-types.ts";
import { counted } from "../base/words.ts";
import { listMethods } from "../engine/analyzer.ts";
import { type BatchRow, studyCsv } from "../export/index.ts";
import { methodsParagraph } from "../export/methods-paragraph.ts";
import { type FhirOptions, toFhirBundle } from "../fhir/index.ts";
import type { Study } from "../study/study.ts";
import { parseArguments, positiveNumber, readPhase, readSettings, SETTINGS_OPTIONS } from "./arguments.ts";
import { about, describeError, UsageError } from "./errors.ts";
import { FORMATS, type FormatName } from "./formats.ts";
import { helpText } from "./help.ts";
import { findStudyAt } from "./inputs.ts";
import { type Job, type Outcome, runJob } from "./job.ts";
import { impliedSettings } from "./long-arguments.ts";
import { isTrendFormat, TREND_FORMATS } from "./long-text.ts";
import { prepareFolder } from "./output-folder.ts";
import { runInParallel } from "./pool.ts";
import { batchText, percent } from "./report.ts";
import { withSavedWork } from "./restore.ts";
import { print, printNotice, showStatus } from "./terminal.ts";

const OPTIONS = {
  ...SETTINGS_OPTIONS,
  phase: { type: "string", multiple: true },
  "marker-phases": { type: "boolean" },
  respiration: { type: "string" },
  "breath-source": { type: "string" },
  settings: { type: "string", multiple: true },
  "ignore-saved": { type: "boolean" },
  format: { type: "string", multiple: true },
  json: { type: "boolean" },
  out: { type: "string" },
  overwrite: { type: "boolean" },
  subject: { type: "string" },
  encounter: { type: "string" },
  "start-time": { type: "string" },
  fhir: { type: "boolean" },
  "fhir-interval": { type: "string" },
  "fhir-transaction": { type: "boolean" },
  "fhir-batch": { type: "boolean" },
  "fhir-date-time": { type: "boolean" },
  jobs: { type: "string" },
  quiet: { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

/** Beyond this, the disk and the memory of the workers limit a batch more than the processors do. */
const MOST_DEFAULT_THREADS = 8;

/** The formats that can hold many recordings, and but for the last their warnings. */
const BATCH_FORMATS: readonly FormatName[] = ["summary", "json", "table", "methods"];

type Flags = ReturnType<typeof parseArguments<typeof OPTIONS>>["values"];

interface Call {
  job: Job;
  /** Where each recording is saved in each format. */
  paths: string[][];
  quiet: boolean;
}

function readFormats(names: readonly string[], saving: boolean): FormatName[] {
  const unknown = names.find((name) => !Object.hasOwn(FORMATS, name));
  if (unknown !== undefined) {
    throw new UsageError(`There is no format "${unknown}". Choose from ${Object.keys(FORMATS).join(", ")}.`);
  }
  const formats = [...new Set(names)] as FormatName[];
  if (formats.length > 1 && !saving) throw new UsageError("Several formats need --out FOLDER.");
  return formats.length > 0 ? formats : [saving ? "json" : "summary"];
}

/** A trial on no estimates finds a wrong subject or time before any work is done. */
function checkedFhirOptions(options: FhirOptions): FhirOptions {
  try {
    toFhirBundle([], options);
    return options;
  } catch (error) {
    throw new UsageError(describeError(error).message);
  }
}

/** Said once, and not of each recording: one result may well be restored into a whole study. */
function noteUnrestored({ restoring }: Job, restored: number, count: number): void {
  if (!Array.isArray(restoring) || restored === count) return;
  printNotice(`eupnea: warning: The saved work fits ${restored} of ${counted(count, "recording")}.`);
}

async function analyzeOne(study: Study, { job, paths, quiet }: Call): Promise<number> {
  const {
    row,
    restoredFrom,
    pieces = [],
  } = await runJob(study, 0, paths[0] ?? [], job, (stage, done) => {
    if (!quiet) showStatus(`${stage} ${study.recordings[0].name}: ${percent(done)}`);
  });
  showStatus("");
  if (row.error) {
    printNotice(`eupnea: ${about(row.name, row.error.message)}`);
    return 1;
  }
  if (restoredFrom && job.restoring === "inputs" && !quiet)
    printNotice(`With the settings of ${restoredFrom}`);
  noteUnrestored(job, restoredFrom ? 1 : 0, 1);
  for (const piece of pieces) await print(piece);
  // The other formats have no place for warnings, and they must not go unseen.
  if (job.printed === "methods" || !BATCH_FORMATS.includes(job.printed)) {
    for (const warning of row.result?.warnings ?? []) printNotice(`eupnea: warning: ${warning}`);
  }
  return 0;
}

/** Prints a JSON array in the order of the inputs, each element as soon as those before it are out. */
function jsonArrayPrinter(count: number): (index: number, outcome: Outcome) => Promise<void> {
  const waiting = new Map<number, string>();
  let next = 0;
  return async (index, { row, pieces }) => {
    const failure = { schema: 1, source: { name: row.name }, error: row.error };
    waiting.set(index, pieces ? [...pieces].join("").trimEnd() : JSON.stringify(failure));
    let text = "";
    for (; waiting.has(next); waiting.delete(next++)) {
      text += `${next === 0 ? "[\n" : ""}${waiting.get(next)}${next === count - 1 ? "\n]" : ","}\n`;
    }
    await print(text);
  };
}

async function analyzeMany(
  inputs: readonly string[],
  { job, paths, quiet }: Call,
  script: URL,
  threads: number,
): Promise<number> {
  const { printed } = job;
  const trend = isTrendFormat(printed) ? TREND_FORMATS[printed] : undefined;
  if (!trend && !BATCH_FORMATS.includes(printed)) {
    throw new UsageError(
      `The format ${printed} holds one recording, and there are ${inputs.length}. Pass --out FOLDER.`,
    );
  }
  const rows: BatchRow[] = [];
  const printJson = printed === "json" ? jsonArrayPrinter(inputs.length) : undefined;
  let [done, restored] = [0, 0];
  await runInParallel(script, { job, names: inputs }, paths, threads, async (index, outcome) => {
    const { row, restoredFrom } = outcome;
    rows[index] = row;
    done++;
    if (restoredFrom) restored++;
    const name = restoredFrom ? `${row.name}, with the settings of ${restoredFrom}` : row.name;
    if (row.error || !quiet)
      printNotice(`[${done}/${inputs.length}] ${row.error ? about(name, row.error.message) : name}`);
    await printJson?.(index, outcome);
  });
  noteUnrestored(job, restored, inputs.length);
  if (printed === "methods") await print(methodsParagraph(rows, await listMethods()));
  else if (trend) await print(trend(rows));
  else if (!printJson) await print(printed === "table" ? studyCsv(rows) : batchText(rows));
  return rows.some((row) => row.error) ? 1 : 0;
}

function readJob(values: Flags, paths: string[], settings: Settings): Job {
  const saving = values.out !== undefined;
  const formats = readFormats(
    [...(["json", "fhir"] as const).filter((name) => values[name]), ...(values.format ?? [])],
    saving,
  );
  if (values.settings && values["ignore-saved"])
    throw new UsageError("Give --settings or --ignore-saved, not both.");
  if (values.phase && values["marker-phases"])
    throw new UsageError("Give --phase or --marker-phases, not both.");
  const breathSource = values["breath-source"];
  if (breathSource !== undefined && breathSource !== "derived" && breathSource !== "recorded")
    throw new UsageError(`--breath-source is derived or recorded, not "${breathSource}".`);
  if (values["fhir-batch"] && values["fhir-transaction"])
    throw new UsageError("Give --fhir-batch or --fhir-transaction, not both.");
  const interval = values["fhir-interval"];
  return {
    paths,
    settings: {
      ...settings,
      ...impliedSettings(formats, settings, values["start-time"]),
      ...(values.phase && { phases: values.phase.map(readPhase) }),
      ...(values.respiration !== undefined && { respirationChannel: values.respiration }),
      ...(breathSource && { breathSource }),
    },
    restoring: values.settings ?? (values["ignore-saved"] ? "none" : "inputs"),
    markerPhases: values["marker-phases"] ?? false,
    printed: saving ? "summary" : formats[0],
    saved: saving ? formats : [],
    fhir: checkedFhirOptions({
      subject: values.subject,
      encounter: values.encounter,
      startTime: values["start-time"],
      type: values["fhir-transaction"] ? "transaction" : values["fhir-batch"] ? "batch" : undefined,
      effective: values["fhir-date-time"] ? "dateTime" : undefined,
      interval: interval === undefined ? undefined : positiveNumber("--fhir-interval", interval),
    }),
  };
}

/** `eupnea analyze`. Worker threads run `script`. Returns the exit status. */
export async function runAnalyze(args: string[], script: URL): Promise<number> {
  const { values, positionals: paths } = parseArguments(args, OPTIONS);
  if (values.help) {
    await print(await helpText());
    return 0;
  }
  const job = readJob(values, paths, await readSettings(values));
  const threads =
    values.jobs === undefined
      ? Math.min(availableParallelism(), MOST_DEFAULT_THREADS)
      : Math.ceil(positiveNumber("--jobs", values.jobs));
  const study = await withSavedWork(await findStudyAt(paths), job.restoring);
  const names = study.recordings.map(({ name }) => name);
  const saved =
    values.out === undefined
      ? []
      : await prepareFolder(values.out, study.recordings, job.saved, values.overwrite ?? false);
  const call: Call = { job, paths: saved, quiet: values.quiet ?? false };
  return names.length === 1 ? analyzeOne(study, call) : analyzeMany(names, call, script, threads);
}
