// A cell of a strap's log holds none to three intervals, joined by whatever the logger liked.

import { shareOf } from "../../../base/statistics.ts";
import { unitOfIntervals } from "../../common/intervals/units.ts";
import { isMissingMark, type NumberStyle, parseNumber, plainText } from "../../common/numbers.ts";

const WHOLE_MILLISECONDS = /^([2-9]\d\d|[12]\d{3})$/;

function splitsAtCommas(item: string): boolean {
  const parts = item.split(",");
  return (
    parts.length > 1 &&
    parts.every(
      (part) => WHOLE_MILLISECONDS.test(part) && Math.abs(Number(part) / Number(parts[0]) - 1) < 0.4,
    )
  );
}

/** Whether "812,790" is two intervals in a column. The digits after a decimal comma would take any value. */
export function commasJoin(cells: readonly string[]): boolean {
  const joined = cells.flatMap((cell) => /\d+(,\d+)+/.exec(cell)?.[0] ?? []);
  return shareOf(joined, splitsAtCommas) > 0.8;
}

/** With NaN for each item that cannot be read. */
export function intervalsIn(cell: string, style: NumberStyle, atCommas: boolean): number[] {
  const text = plainText(cell);
  // "1 024" has its thousands spaced.
  if (/^\d \d{3}\b/.test(text) && !Number.isNaN(parseNumber(text, style))) return [parseNumber(text, style)];
  const items = isMissingMark(text)
    ? []
    : text
        .slice(style.prefix?.length)
        .replace(/np\.\w+|\s?m?s\b/g, "")
        .split(/,?[\s|;/:_+[\](){}'"]+(?<!e\+)|(?<=\d)-(?=\d)/i);
  return items
    .flatMap((item) => (atCommas || Number.isNaN(parseNumber(item)) ? item.split(",") : item))
    .filter((item) => item !== "" && !isMissingMark(item))
    .map((item) => parseNumber(item, { grouping: style.grouping }));
}

/** Whether a cell is several intervals, in seconds or milliseconds. */
export function isIntervalList(cell: string): boolean {
  const values = /^[\d\s.,|;/_+-]{7,60}$/.test(cell) ? intervalsIn(cell, {}, false) : [];
  return values.length > 1 && unitOfIntervals(values, 1) !== undefined;
}
