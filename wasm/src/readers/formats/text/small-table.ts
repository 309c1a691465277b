import { shareOf } from "../../../base/statistics.ts";
import { splitLines } from "./cells.ts";

/** The cells of a table of labels or events, without its blank lines and comments. */
export function tableCells(text: string): string[][] {
  const lines = text.split(/[\r\n\0]+/).filter((line) => /[^\s,;|"]/.test(line) && !/^(#|"?sep=)/.test(line));
  const separators =
    ["\t", ";", "|"].find((mark) => shareOf(lines, (line) => line.includes(mark)) >= 0.5) ?? ",";
  return splitLines(lines, { separators });
}
