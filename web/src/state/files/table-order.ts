import { type BatchRow, type StudyLine, startTimeOf, studyLines } from "../../../../wasm/src/page.ts";

type Value = string | number | null | undefined;

/** What each column of a study's table is sorted by. */
const VALUES = {
  recording: ({ row }) => row.name,
  date: ({ row }) => row.work && startTimeOf(row.work),
  nightRate: ({ night }) => night?.rate,
  disturbed: ({ night }) => night?.disturbedPerHour,
  phase: ({ phase }) => phase,
  rate: ({ summary }) => summary?.rate?.typical ?? summary?.rough?.rate,
  range: ({ summary }) => summary?.rate && summary.rate.high - summary.rate.low,
  rateSd: ({ summary }) => summary?.rateSd,
  reliable: ({ summary }) => summary?.reliable,
  pauses: ({ summary }) => summary?.pauses,
  heartRate: ({ summary }) => summary?.heartRate,
  rmssd: ({ summary }) => summary?.rmssd,
  sdnn: ({ summary }) => summary?.sdnn,
  rsa: ({ summary }) => summary?.rsa,
  lf: ({ summary }) => summary?.lf,
  hf: ({ summary }) => summary?.hf,
  hfAtBreathing: ({ summary }) => summary?.hfAtBreathing,
  rejected: ({ summary }) => summary?.rejectedShare,
  error: ({ referenceError }) => referenceError,
  length: ({ start = 0, end }) => end && end - start,
  method: ({ row }) => row.result?.method,
} satisfies Record<string, (line: StudyLine) => Value>;

export type Column = keyof typeof VALUES;

export interface Order {
  column: Column;
  descending: boolean;
}

const collator = new Intl.Collator("en", { numeric: true });

/** Lines without a value come last either way, and equal ones keep their order. */
function sortLines(lines: readonly StudyLine[], { column, descending }: Order): StudyLine[] {
  return lines.toSorted((first: StudyLine, second: StudyLine): number => {
    const [a, b] = [first, second].map((line: StudyLine): Value => VALUES[column](line) ?? null);
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const rising = typeof a === "string" ? collator.compare(a, String(b)) : Number(a) - Number(b);
    return descending ? -rising : rising;
  });
}

/** The table's lines in an order, each with the index of its row. */
export function orderedLines(rows: readonly BatchRow[], order: Order): [line: StudyLine, index: number][] {
  const indices = new Map(rows.map((row: BatchRow, index: number): [BatchRow, number] => [row, index]));
  return sortLines(studyLines(rows), order).map((line: StudyLine) => [line, indices.get(line.row) ?? 0]);
}
