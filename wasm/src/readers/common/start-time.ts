/** A wall-clock time in ISO 8601, without an offset; undefined if there is no such time. */
export function localTime(
  [year, month, day]: readonly number[],
  [hour, minute, second]: readonly number[],
): string | undefined {
  const start = new Date(Date.UTC(year, month - 1, day, hour, minute));
  const exists =
    start.getUTCFullYear() === year &&
    start.getUTCMonth() === month - 1 &&
    start.getUTCDate() === day &&
    start.getUTCHours() === hour;
  const time = new Date(start.getTime() + Math.round(second * 1000));
  const isWritable = time.getUTCFullYear() > 0 && time.getUTCFullYear() <= 9999;
  return exists && isWritable ? time.toISOString().replace(/(\.000)?Z$/, "") : undefined;
}

/** A file's own ISO 8601 time, with the colon that some writers leave out of the offset; undefined if it is none. */
export function statedTime(text: string): string | undefined {
  const time = text.trim().replace(/([-+]\d\d)(\d\d)$/, "$1:$2");
  const isIso = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[-+]\d\d:\d\d)?$/.test(time);
  return isIso && !Number.isNaN(Date.parse(time)) ? time : undefined;
}
