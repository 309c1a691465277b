// Checks on values that come from another window.

export type Check = (value: unknown) => boolean;

export function isNumber(value: unknown): value is number {
  return Number.isFinite(value);
}

export function isString(value: unknown): value is string {
  return typeof value === "string";
}

export function isSamples(value: unknown): value is Float32Array {
  return value instanceof Float32Array;
}

export function nothing(value: unknown): value is undefined {
  return value === undefined;
}

export function oneOf(...allowed: unknown[]): Check {
  return (value) => allowed.includes(value);
}

export function optional(check: Check): Check {
  return (value) => value === undefined || check(value);
}

export function listOf(check: Check): Check {
  // Unlike `every`, `findIndex` visits the holes of a sparse array.
  return (value) => Array.isArray(value) && value.findIndex((item) => !check(item)) < 0;
}

export function recordOf(check: Check, keys = /./): Check {
  return (value) =>
    isObject(value) && Object.entries(value).every(([key, item]) => keys.test(key) && check(item));
}

/** Further properties are allowed, so that a later release can add some. */
export function shape(checks: Record<string, Check>): Check {
  return (value) => isObject(value) && Object.entries(checks).every(([key, check]) => check(value[key]));
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
