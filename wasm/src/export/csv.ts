export type Cell = string | number | boolean | null | undefined;

/**
 * One cell of RFC 4180 CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe,
 * and so does text after a semicolon, where a spreadsheet in a comma-decimal locale starts a new cell.
 * Control characters, which could steer a terminal, are replaced.
 */
export function csvCell(value: Cell): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "number") return Number.isFinite(value) ? String(value) : "";
  if (typeof value === "boolean") return String(value);
  const text = value
    .replace(/[^\P{Cc}\t\r\n]/gu, "\ufffd")
    .replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'")
    .replace(/^(?=[\t\r])/, "'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const ROWS_PER_PIECE = 4096;

/** Takes the rows one by one and gives the text in pieces, since two weeks of a waveform are five million rows. */
export function* csvPieces(header: readonly string[], rows: Iterable<readonly Cell[]>): Generator<string> {
  const line = (row: readonly Cell[]): string => `${row.map(csvCell).join(",")}\r\n`;
  const lines = [line(header)];
  for (const row of rows) {
    if (lines.push(line(row)) === ROWS_PER_PIECE) yield lines.splice(0).join("");
  }
  yield lines.join("");
}

export function toCsv(header: readonly string[], rows: Iterable<readonly Cell[]>): string {
  return [...csvPieces(header, rows)].join("");
}

export function rounded(value: number | null | undefined, decimals: number): number | null {
  return value === null || value === undefined ? null : Number(value.toFixed(decimals));
}
