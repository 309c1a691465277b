import { median, quantile } from "../../../wasm/src/page.ts";

/** The digital minimum is kept for missing samples. */
export const DIGITAL = { min: -32768, max: 32767 } as const;
const STEPS = DIGITAL.max - DIGITAL.min;
const FIELD_WIDTH = 8;
/** A sample this many usual amplitudes beyond every level that the signal held is a transmission error. */
const OUTLIER_AMPLITUDES = 32;

/** The nearest number that fits a header's field, on the given side of the value. */
function fitField(value: number, side: 1 | -1): string {
  const outward = (scale: number): number => side * Math.ceil(side * value * scale);
  for (let decimals = FIELD_WIDTH - 2; decimals >= 0; decimals--) {
    const text = (outward(10 ** decimals) / 10 ** decimals).toFixed(decimals);
    if (text.length <= FIELD_WIDTH && !text.includes("e")) return text;
  }
  const exponent = Math.floor(Math.log10(Math.abs(value))) - 3;
  return `${outward(10 ** -exponent)}E${exponent}`;
}

/** Maps one channel onto EDF's 16 bits. */
export interface Scale {
  min: string;
  max: string;
  digital(value: number): number;
}

/** Finds the finest scale that holds a channel. A stray huge value is clipped, lest it flatten the rest. */
export class ScaleFinder {
  readonly #levels = { low: Number.POSITIVE_INFINITY, high: Number.NEGATIVE_INFINITY };
  readonly #extremes = { ...this.#levels };
  readonly #amplitudes: number[] = [];

  /** Takes about a second of samples. */
  add(values: Float32Array): void {
    const known = values.filter(Number.isFinite);
    if (known.length === 0) return;
    const [low, level, high] = [Math.min(...known), median(known), Math.max(...known)];
    this.#levels.low = Math.min(this.#levels.low, level);
    this.#levels.high = Math.max(this.#levels.high, level);
    this.#extremes.low = Math.min(this.#extremes.low, low);
    this.#extremes.high = Math.max(this.#extremes.high, high);
    if (high > low) this.#amplitudes.push(high - low);
  }

  scale(): Scale {
    const amplitudes = this.#amplitudes;
    const reach = amplitudes.length > 0 ? OUTLIER_AMPLITUDES * quantile(amplitudes, 0.75) : 0;
    const known = this.#extremes.low <= this.#extremes.high;
    const low = known ? Math.max(this.#extremes.low, this.#levels.low - reach) : 0;
    const high = known ? Math.min(this.#extremes.high, this.#levels.high + reach) : 0;
    const span = high - low || 1;
    const [min, max] = [fitField(low - (2 * span) / STEPS, -1), fitField(low + span, 1)];
    const [origin, step] = [Number(min), (Number(max) - Number(min)) / STEPS];
    const digital = (value: number): number =>
      DIGITAL.min +
      (Number.isFinite(value) ? Math.max(1, Math.min(STEPS, Math.round((value - origin) / step))) : 0);
    return { min, max, digital };
  }
}
