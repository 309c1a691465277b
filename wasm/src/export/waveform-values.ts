// The waveform has no unit, and its scale differs between methods, so it is written to five significant digits.

const DIGITS = 5;
const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));
/** With more, JavaScript writes a number with an exponent. */
const MOST_DECIMALS = 10;
/** A sign, the 21 digits that JavaScript writes without an exponent, and a comma. */
const LONGEST_ITEM = 23;
const [COMMA, MINUS, POINT, ZERO] = Array.from(",-.0", (character) => character.charCodeAt(0));

/** How many decimals leave `DIGITS`, but at most `POWERS_OF_TEN.length`. Below zero for a large value or NaN. */
function decimalsOf(value: number): number {
  const size = Math.abs(value);
  if (!(size < POWERS_OF_TEN[DIGITS])) return -1;
  let decimals = 0;
  while (decimals < POWERS_OF_TEN.length && size * POWERS_OF_TEN[decimals] < POWERS_OF_TEN[DIGITS - 1])
    decimals++;
  return decimals;
}

/** As `toPrecision`, which takes ten times as long. */
export function waveformValue(value: number): number {
  const scale = POWERS_OF_TEN[decimalsOf(value)];
  return scale ? Math.round(value * scale) / scale : Number(value.toPrecision(DIGITS));
}

/** Writes `waveformValue` as JSON, and returns where it ends. */
function writeValue(text: Uint8Array, start: number, value: number): number {
  let at = start;
  let decimals = decimalsOf(value);
  if (decimals < 0 || decimals > MOST_DECIMALS) {
    for (const character of JSON.stringify(waveformValue(value))) text[at++] = character.charCodeAt(0);
    return at;
  }
  if (value < 0) text[at++] = MINUS;
  let digits = Math.abs(Math.round(value * POWERS_OF_TEN[decimals])) | 0;
  let length = Math.max(digits < POWERS_OF_TEN[DIGITS] ? DIGITS : DIGITS + 1, decimals + 1);
  for (; decimals > 0 && digits % 10 === 0; decimals--, length--) digits = (digits / 10) | 0;
  const end = at + length + (decimals > 0 ? 1 : 0);
  const point = decimals > 0 ? end - 1 - decimals : -1;
  for (let place = end - 1; place >= at; place--) {
    if (place === point) {
      text[place] = POINT;
    } else {
      text[place] = ZERO + (digits % 10);
      digits = (digits / 10) | 0;
    }
  }
  return end;
}

/**
 * The items of a JSON list of `waveformValue`s. `JSON.stringify` would search for digits that are known here.
 * A result that was parsed from JSON has null for NaN.
 */
export function waveformItems(values: ArrayLike<number | null>): string {
  const text = new Uint8Array(values.length * LONGEST_ITEM);
  let at = 0;
  for (let i = 0; i < values.length; i++) {
    if (i > 0) text[at++] = COMMA;
    at = writeValue(text, at, values[i] ?? Number.NaN);
  }
  return new TextDecoder().decode(text.subarray(0, at));
}
