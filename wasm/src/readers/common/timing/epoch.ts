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

/** Seconds since 1970 of the years 2001 to 2100. */
export const EPOCH_RANGE_S = [1e9, 4.1e9];

/** The date that a stamp stands for, if it counts from 1970, or from 1900 in days. */
export function wallTime(stamp: number, unitSeconds: number): string | undefined {
  const seconds = unitSeconds === DAY_S ? excelSeconds(stamp) : stamp * unitSeconds;
  const isDate = seconds >= EPOCH_RANGE_S[0] && seconds <= EPOCH_RANGE_S[1];
  return isDate ? isoTime(seconds, unitSeconds === DAY_S ? "" : "Z") : undefined;
}

/** In seconds, of a stamp that counts from 1970. */
export function epochUnit(stamp: number): number | undefined {
  return [1, 1e-3, 1e-6, 1e-9].find((unit) => wallTime(stamp, unit));
}
