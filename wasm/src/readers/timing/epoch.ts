export const DAY_S = 86_400;

/** ISO 8601 for seconds since 1970 on a wall clock; undefined if there is no such time or offset. */
export function isoTime(seconds: number, zone: string = ""): string | undefined {
  const date = new Date(Math.round(seconds * 1000));
  const text = date.getUTCFullYear() <= 9999 ? date.toISOString().replace(/(\.000)?Z$/, zone) : "";
  return Number.isNaN(Date.parse(text)) ? undefined : text;
}

/** Seconds since 1970 for a spreadsheet's count of days since 1900. */
export function excelSeconds(serialDay: number): number {
  return (serialDay - 25_569) * DAY_S;
}
