import { once } from "node:events";
import { fstatSync, writeFileSync } from "node:fs";
import { EupneaError } from "../base/errors.ts";

/** Text from a file, with the control characters that could steer a terminal made harmless. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}

/** `process.stdout` takes a write for done when a full disk took only a part of it. */
function printToFile(text: string): void {
  try {
    writeFileSync(process.stdout.fd, text);
  } catch (cause) {
    const message = `The output is cut short (${(cause as Error).message}). Make room, and run it again.`;
    throw new EupneaError("file-system", message, { cause });
  }
}

/** Writes to standard output, and waits where its reader is slower. */
export async function print(text: string): Promise<void> {
  if (fstatSync(process.stdout.fd).isFile()) printToFile(text);
  else if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

/** The cell of an unknown figure. */
export const NONE = "-";

export function fixed(value: number | null | undefined, digits = 2, unit = ""): string {
  return Number.isFinite(value) ? `${value?.toFixed(digits)}${unit}` : NONE;
}

/** Rows in aligned columns, a line each. */
export function formatTable(rows: readonly (readonly string[])[], indent = ""): string {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, cell.length);
  }
  return cells
    .map(
      (row) =>
        `${indent}${row
          .map((cell, i) => cell.padEnd(widths[i]))
          .join("  ")
          .trimEnd()}\n`,
    )
    .join("");
}

/** Shows progress in place on a terminal, and nothing in a pipe or a log. Empty text clears it. */
export function showStatus(text: string): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`\r\u001b[K${printable(text).slice(0, process.stderr.columns - 1)}`);
}

export function printNotice(text: string): void {
  showStatus("");
  process.stderr.write(`${printable(text)}\n`);
}
