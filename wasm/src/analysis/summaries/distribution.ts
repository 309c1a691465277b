import { quantiles } from "../../base/statistics.ts";

/** Keeps values. Rounded to some `decimals`, they are only counted, and so take bounded memory. */
export class Distribution {
  readonly #values: number[] = [];
  readonly #counts = new Map<number, number>();
  readonly #scale?: number;
  count = 0;

  constructor(decimals?: number) {
    if (decimals !== undefined) this.#scale = 10 ** decimals;
  }

  add(value: number): void {
    this.count++;
    if (this.#scale) {
      const kept = Math.round(this.#scale * value) / this.#scale;
      this.#counts.set(kept, (this.#counts.get(kept) ?? 0) + 1);
    } else {
      this.#values.push(value);
    }
  }

  /** Interpolates linearly between the values in order; NaN if there are none. */
  quantiles(shares: readonly number[]): number[] {
    if (!this.#scale) return quantiles(this.#values, shares);
    const values = Float64Array.from(this.#counts.keys()).sort();
    const nth = (rank: number): number => {
      let seen = 0;
      for (const value of values) {
        seen += this.#counts.get(value) ?? 0;
        if (seen > rank) return value;
      }
      return Number.NaN;
    };
    return shares.map((share) => {
      const place = share * (this.count - 1);
      const below = nth(Math.floor(place));
      return below + (place % 1) * (nth(Math.ceil(place)) - below);
    });
  }
}
