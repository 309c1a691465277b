// PhysioBank's export for MATLAB: a matrix "val" of raw counts, and a text NAME.info that describes its rows.
import { cutToFile } from "../../common/columns.ts";
import { readText } from "../../common/encoding.ts";
import { checkChannelCount } from "../../common/limits.ts";
import type { Surroundings } from "../../common/neighbours.ts";
import { parseNumber } from "../../common/numbers.ts";
import { baseName, stemOf } from "../../common/paths.ts";
import type { SignalGroup } from "./signals.ts";
import type { Variables } from "./variables.ts";

/** WFDB's mark for a missing sample. */
const MISSING = -32_768;

function isExport({ numbers }: Variables): boolean {
  return numbers.length === 1 && numbers[0].path.join() === "val";
}

/** The name of the file that would state the rate. */
export function physioBankRateFile(variables: Variables): string | undefined {
  return isExport(variables) ? `${baseName(stemOf(variables.name))}.info` : undefined;
}

/** Null if the file is no such export, or came without its description. */
export async function findPhysioBankSignals(
  variables: Variables,
  around: Surroundings,
): Promise<SignalGroup[] | null> {
  const [info] = around.sidecars;
  if (!info || !isExport(variables)) return null;
  const text = await readText(await info.open(around.warnings));
  const [matrix] = variables.numbers;
  checkChannelCount(variables.name, matrix.width);
  const statedRate = parseNumber(/Sampling frequency:\s*([\d.,]+)/i.exec(text)?.[1] ?? "");
  // Each row's number, label, gain, baseline and unit.
  const rows = text
    .split(/[\r\n]+/)
    .map((line) => line.trim().split(line.includes("\t") ? "\t" : /\s+/))
    .filter((cells) => cells.length >= 5 && /^\d+$/.test(cells[0]));
  if (!(statedRate > 0) || rows.length !== matrix.width) {
    variables.warnings.push(`${info.name} does not describe ${variables.name}. It was left out.`);
    return null;
  }
  const signals = rows.map((cells, index) => {
    const [gain, baseline] = cells.slice(-3, -1).map((cell) => parseNumber(cell));
    const scale =
      gain > 0 ? { unit: cells.at(-1) ?? "", gain: 1 / gain, offset: -(baseline || 0) / gain } : { unit: "" };
    return {
      label: cells.slice(1, -3).join(" "),
      ...scale,
      missing: MISSING,
      column: cutToFile(matrix.column(index)),
    };
  });
  return [{ signals, timing: { statedRate } }];
}
