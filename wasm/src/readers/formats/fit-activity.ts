// What a FIT file says beside its beats: the power, the watch's own breathing rate, and its time zone.
import type { Activity } from "../../base/long-types.ts";
import { isoTime } from "../common/timing/epoch.ts";

/** Fields of a record, by their numbers in the FIT profile. */
const FIELD = { power: 7, breathing: 99, fineBreathing: 108 } as const;
const FINE_BREATHING_SCALE = 100;
/** Watches write codes for "too much motion" and "off the wrist" in place of a rate. */
const BREATHING_RANGE = { low: 1, high: 120 };
const QUARTER_HOUR_S = 900;
const FURTHEST_ZONE_S = 14 * 3600;

/** Gathers the records' values. Times are seconds since 1970. */
export class ActivityLog {
  readonly #series: Required<Activity> = { power: [], breathing: [] };

  /** `valueIn` gives NaN for a field that is absent or invalid. */
  add(time: number, valueIn: (field: number) => number): void {
    const power = valueIn(FIELD.power);
    const breathing = valueIn(FIELD.fineBreathing) / FINE_BREATHING_SCALE || valueIn(FIELD.breathing);
    if (power >= 0) this.#series.power.push([time, power]);
    if (breathing >= BREATHING_RANGE.low && breathing <= BREATHING_RANGE.high)
      this.#series.breathing.push([time, breathing]);
  }

  /** The series that have values, in seconds from `origin`. */
  since(origin: number): Activity {
    const shifted = Object.entries(this.#series).map(([name, points]) => {
      const own = points.filter(([time]) => time >= origin).map(([time, value]) => [time - origin, value]);
      return [name, own] as const;
    });
    return Object.fromEntries(shifted.filter(([, points]) => points.length > 0));
  }
}

/** A time in UTC on a clock that is `offset` seconds ahead; unchanged if no zone is. */
export function inZone(time: string | undefined, offset: number): string | undefined {
  if (time === undefined || !(Math.abs(offset) <= FURTHEST_ZONE_S)) return time;
  const whole = QUARTER_HOUR_S * Math.round(offset / QUARTER_HOUR_S);
  const zone = `${whole < 0 ? "-" : "+"}${new Date(1000 * Math.abs(whole)).toISOString().slice(11, 16)}`;
  return isoTime(Date.parse(time) / 1000 + whole, zone);
}
