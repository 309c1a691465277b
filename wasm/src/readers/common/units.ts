const MILLIVOLTS_PER_UNIT: readonly [RegExp, number][] = [
  [/^(mv|milli-?volts?)$/, 1],
  [/^([uµμ]v|mcv|micro-?volts?)$/, 1e-3],
  [/^(nv|nano-?volts?)$/, 1e-6],
  [/^(v|volts?)$/, 1e3],
];

/** The unit that a `Channel` reports for a file's unit, and the factor that takes values there. */
export function standardUnit(unit: string): { unit: string; factor: number } {
  const spelling = unit.trim().toLowerCase();
  const voltage = MILLIVOLTS_PER_UNIT.find(([pattern]) => pattern.test(spelling));
  return voltage ? { unit: "mV", factor: voltage[1] } : { unit: unit.trim(), factor: 1 };
}

const SECONDS_PER_UNIT: readonly [RegExp, number][] = [
  [/^(s|secs?|sek|seconds?|sekunden)$/, 1],
  [/^(ms|msecs?|millis|millisec|milliseconds?)$/, 1e-3],
  [/^([uµμ]s|[uµμ]secs?|micros|microseconds?)$/, 1e-6],
  [/^(ns|nsecs?|nanos|nanoseconds?)$/, 1e-9],
  [/^(mins?|minutes?)$/, 60],
  [/^(hrs|hours?)$/, 3600],
];

export function secondsPerUnit(unit: string): number | undefined {
  return SECONDS_PER_UNIT.find(([pattern]) => pattern.test(unit.toLowerCase()))?.[1];
}
