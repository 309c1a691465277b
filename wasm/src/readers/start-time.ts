/** A wall-clock time in ISO 8601, without an offset; undefined if there is no such time. */
export function localTime(
  [year, month, day]: readonly number[],
  [hour, minute, second]: readonly number[],
): string | undefined {
  const time = new Date(Date.UTC(year, month - 1, day, hour, minute) + Math.round(second * 1000));
  const exists =
    year <= 9999 &&
    time.getUTCFullYear() === year &&
    time.getUTCMonth() === month - 1 &&
    time.getUTCDate() === day &&
    time.getUTCHours() === hour;
  return exists ? time.toISOString().replace(/(\.000)?Z$/, "") : undefined;
}
