import { listMethods } from "../engine/analyzer.ts";
import { findMethod, SETTINGS_HELP } from "./arguments.ts";
import { FORMATS } from "./formats.ts";
import { formatTable } from "./terminal.ts";

/** A line for each method. */
export async function methodsHelp(): Promise<string> {
  const rows = (await listMethods()).map(({ name, summary }) => [name, summary]);
  return `Methods (eupnea methods lists their options):\n${formatTable(rows, "  ")}`;
}

/** `eupnea methods`: each of the named methods, or of all, with its windows and its options. */
export async function optionsHelp(names: readonly string[]): Promise<string> {
  const methods = await listMethods();
  const chosen = names.length > 0 ? names.map((name) => findMethod(methods, name)) : methods;
  const parts = chosen.map(({ name, summary, window, step, options }) => {
    const lines = options.map(
      (option) => `  --option ${option.name}=${option.values.join("|") || "TEXT"}\n      ${option.summary}\n`,
    );
    return `--method ${name}\n  ${summary} (${window} s windows every ${step} s)\n${lines.join("")}`;
  });
  return parts.join("\n");
}

export async function helpText(): Promise<string> {
  const formats = Object.entries(FORMATS).map(([name, { summary }]) => [name, summary]);
  return `Eupnea finds the breathing rate in an ECG. It is not a certified medical device.

Usage:
  eupnea analyze FILE... [options]   Analyse a recording, or several, or a folder of them.
  eupnea evaluate FILE... [options]  Compare with a reference; see eupnea evaluate --help.
  eupnea methods [NAME...]           Show the methods with their options.
  eupnea --help | --version

Analysis:
${SETTINGS_HELP}

Study:
  --phase NAME=FROM-TO Sum up a stretch on its own, as in rest=0-5:00; repeat it for more.
  --marker-phases      Take the phases from the file's annotations.
  --respiration NAME   The channel that the table gives the error against.
  --breath-source recorded
                       Take the breaths for RSA and HF at breathing from that channel. Default: derived.
  --settings PATH      Repeat the analysis of a saved result or study, or a folder of them.
  --ignore-saved       Do not restore the saved results that lie among the inputs.

Output:
  --format NAME        One of the formats below. With --out, repeat it for more.
  --json, --fhir       The same as --format json and --format fhir.
  --out FOLDER         Save a file per recording and format, and print the summary.
  --overwrite          Let --out replace files.
  --subject REFERENCE  Whom FHIR Observations are about, such as Patient/123.
  --encounter REF      The visit that they belong to, such as Encounter/456.
  --start-time TIME    When the recording began, for nights and FHIR, such as 2025-03-01T22:30:00+01:00.
  --fhir-interval S    One FHIR value for each interval of this many seconds, not for each window.
  --fhir-batch         A batch Bundle, which a server files once however often it is sent.
  --fhir-transaction   The same as a transaction. Some servers take only 8 Observations in one.
  --fhir-date-time     A time for each Observation, not a period, as the vital-signs profiles need.
  --jobs N             Recordings to analyse at once. Default: one per processor, up to 8.
  --quiet              Show no progress.

Formats:
${formatTable(formats, "  ")}
${await methodsHelp()}
Exit status: 0 on success, 1 if any input could not be used, 2 for a wrong call.
`;
}
