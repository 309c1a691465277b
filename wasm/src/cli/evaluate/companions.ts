// The label files that lie beside a recording on disk.

import { existsSync } from "node:fs";
import type { LabelFile } from "../../evaluate/index.ts";
import { readText } from "../../readers/common/encoding.ts";
import { withoutExtension } from "../../readers/common/paths.ts";
import { tableCells } from "../../readers/formats/text/small-table.ts";
import { pathSources } from "../../readers/node/source.ts";

const CAPNOBASE_SIGNAL = /_signal(\.(?:csv|tab))$/;
const BIDMC_SIGNAL = /_Signals\.csv$/;

/** Files that describe a recording, and are none themselves. */
const BESIDE_A_RECORDING = [
  /\.(breaths|beats)\.(txt|csv)$/,
  /_8min_(labels|param|meta|reference|SFresults)\.(csv|tab)$/,
  /(^|\/)bidmc_?\d+(_(Breaths|Numerics)\.csv|_Fix\.txt|n\.hea)$/,
];

export function isBesideARecording(path: string): boolean {
  return BESIDE_A_RECORDING.some((pattern) => pattern.test(path));
}

export async function labelFileAt(path: string, marks: LabelFile["marks"]): Promise<LabelFile> {
  const [source] = await pathSources([path]);
  return { source, marks };
}

function sibling(path: string, pattern: RegExp, replacement: string): string[] {
  return pattern.test(path) ? [path.replace(pattern, replacement)] : [];
}

export async function findLabelFiles(path: string): Promise<LabelFile[]> {
  const stem = withoutExtension(path.replace(/\.gz$/, ""));
  const breaths = [
    `${stem}.ref.json`,
    `${stem}.breaths.txt`,
    `${stem}.breaths.csv`,
    ...sibling(path, CAPNOBASE_SIGNAL, "_labels$1"),
    ...sibling(path, BIDMC_SIGNAL, "_Breaths.csv"),
  ];
  const beats = [`${stem}.beats.txt`, `${stem}.beats.csv`];
  return Promise.all([
    ...breaths.filter(existsSync).map((file) => labelFileAt(file, "breaths")),
    ...beats.filter(existsSync).map((file) => labelFileAt(file, "beats")),
  ]);
}

/** CapnoBase's tables of signals have no time column. The rate is in another file. */
export async function findSampleRate(path: string): Promise<number | undefined> {
  const [source] = await pathSources(sibling(path, CAPNOBASE_SIGNAL, "_param$1").filter(existsSync));
  if (!source) return undefined;
  const [names = [], values = []] = tableCells(await readText(source));
  return Number(values[names.indexOf("samplingrate_ecg")]) || undefined;
}
