import { availableParallelism } from "node:os";
import { type BatchRow, batchCsv } from "../export/index.ts";
import { type FhirOptions, toFhirBundle } from "../fhir.ts";
import type { FoundRecording } from "../readers/recording.ts";
import { parseArguments, positiveNumber, readSettings, SETTINGS_OPTIONS } from "./arguments.ts";
import { about, describeError, UsageError } from "./errors.ts";
import { FORMATS, type FormatName } from "./formats.ts";
import { helpText } from "./help.ts";
import { findInputs } from "./inputs.ts";
import { type Job, type Outcome, runJob } from "./job.ts";
import { prepareFolder, type Saver } from "./output-folder.ts";
import { runInParallel } from "./pool.ts";
import { batchText, percent } from "./report.ts";
import { print, printNotice, showStatus } from "./terminal.ts";

const OPTIONS = {
  ...SETTINGS_OPTIONS,
  format: { type: "string", multiple: true },
  json: { type: "boolean" },
  out: { type: "string" },
  overwrite: { type: "boolean" },
  subject: { type: "string" },
  "start-time": { type: "string" },
  fhir: { type: "boolean" },
  jobs: { type: "string" },
  quiet: { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

/** Beyond this, the disk and the memory of the workers limit a batch more than the processors do. */
const MOST_DEFAULT_THREADS = 8;

interface Call {
  job: Job;
  /** What standard output gets. */
  printed: FormatName;
  save?: Saver;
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

async function analyzeOne(found: FoundRecording, { job, printed, save, quiet }: Call): Promise<number> {
  const { row, texts } = await runJob(
    found,
    { ...job, formats: save ? [printed, ...job.formats] : [printed] },
    (stage, done) => {
      if (!quiet) showStatus(`${stage} ${found.name}: ${percent(done)}`);
    },
  );
  showStatus("");
  if (row.error) {
    printNotice(`eupnea: ${about(row.name, row.error.message)}`);
    return 1;
  }
  await save?.(0, texts.slice(1));
  await print(texts[0]);
  // The other formats have no place for warnings, and they must not go unseen.
  if (!["summary", "json", "table"].includes(printed)) {
    for (const warning of row.result?.warnings ?? []) printNotice(`eupnea: warning: ${warning}`);
  }
  return 0;
}

/** Prints a JSON array in the order of the inputs, each element as soon as those before it are out. */
function jsonArrayPrinter(count: number): (index: number, outcome: Outcome) => Promise<void> {
  const waiting = new Map<number, string>();
  let next = 0;
  return async (index, { row, texts }) => {
    waiting.set(
      index,
      texts[0]?.trimEnd() ?? JSON.stringify({ schema: 1, source: { name: row.name }, error: row.error }),
    );
    let text = "";
    for (; waiting.has(next); waiting.delete(next++)) {
      text += `${next === 0 ? "[\n" : ""}${waiting.get(next)}${next === count - 1 ? "\n]" : ","}\n`;
    }
    await print(text);
  };
}

async function analyzeMany(
  inputs: FoundRecording[],
  call: Call,
  script: URL,
  threads: number,
): Promise<number> {
  const { job, printed, save, quiet } = call;
  if (!["summary", "json", "table"].includes(printed)) {
    throw new UsageError(
      `The format ${printed} holds one recording, and there are ${inputs.length}. Pass --out FOLDER.`,
    );
  }
  const rows: BatchRow[] = [];
  const printJson = printed === "json" ? jsonArrayPrinter(inputs.length) : undefined;
  let done = 0;
  await runInParallel(script, inputs, job, threads, async (index, outcome) => {
    const { name, error } = outcome.row;
    rows[index] = outcome.row;
    done++;
    if (error || !quiet)
      printNotice(`[${done}/${inputs.length}] ${error ? about(name, error.message) : name}`);
    await save?.(index, outcome.texts);
    await printJson?.(index, outcome);
  });
  if (!printJson) await print(printed === "table" ? batchCsv(rows) : batchText(rows));
  return rows.some((row) => row.error) ? 1 : 0;
}

/** `eupnea analyze`. Worker threads run `script`. Returns the exit status. */
export async function runAnalyze(args: string[], script: URL): Promise<number> {
  const { values, positionals: paths } = parseArguments(args, OPTIONS);
  if (values.help) {
    await print(await helpText());
    return 0;
  }
  const formats = readFormats(
    [...(["json", "fhir"] as const).filter((name) => values[name]), ...(values.format ?? [])],
    values.out !== undefined,
  );
  const threads =
    values.jobs === undefined
      ? Math.min(availableParallelism(), MOST_DEFAULT_THREADS)
      : Math.ceil(positiveNumber("--jobs", values.jobs));
  const fhir = checkedFhirOptions({ subject: values.subject, startTime: values["start-time"] });
  const job: Job = { paths, settings: await readSettings(values), formats, fhir };
  const inputs = await findInputs(paths);
  const names = inputs.map(({ name }) => name);
  const save =
    values.out === undefined
      ? undefined
      : await prepareFolder(values.out, names, formats, values.overwrite ?? false);
  const call: Call = { job, printed: save ? "summary" : formats[0], save, quiet: values.quiet ?? false };
  return inputs.length === 1 ? analyzeOne(inputs[0], call) : analyzeMany(inputs, call, script, threads);
}
