/** Interpolates linearly between the values in order; NaN if there are none. */
export function quantiles(values: ArrayLike<number>, shares: readonly number[]): number[] {
  const sorted = new Float64Array(values).sort();
  return shares.map((share) => {
    const place = share * (sorted.length - 1);
    const below = sorted[Math.floor(place)];
    return below + (place % 1) * (sorted[Math.ceil(place)] - below);
  });
}

export function quantile(values: ArrayLike<number>, share: number): number {
  return quantiles(values, [share])[0];
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** The mean and spread of values that come one by one, by Welford's method. NaN is passed over. */
export class Moments {
  count = 0;
  mean = 0;
  private squares = 0;

  add(value: number): void {
    if (Number.isNaN(value)) return;
    const distance = value - this.mean;
    this.mean += distance / ++this.count;
    this.squares += distance * (value - this.mean);
  }

  /** Of a sample, so NaN for fewer than two values. */
  get standardDeviation(): number {
    return this.count < 2 ? Number.NaN : Math.sqrt(this.squares / (this.count - 1));
  }
}

export function standardDeviation(values: readonly number[]): number {
  const moments = new Moments();
  for (const value of values) moments.add(value);
  return moments.standardDeviation;
}

/** Pearson's. NaN if either list is constant. */
export function correlation(a: readonly number[], b: readonly number[]): number {
  const [meanA, meanB] = [mean(a), mean(b)];
  const products = sum(a.map((value, i) => (value - meanA) * (b[i] - meanB)));
  return products / ((a.length - 1) * standardDeviation(a) * standardDeviation(b));
}

/** The sum of each of some fields. */
export function totalsOf<Name extends string>(
  items: readonly Record<NoInfer<Name>, number>[],
  names: readonly Name[],
): Record<Name, number> {
  const totals = names.map((name) => [name, sum(items.map((item) => item[name]))]);
  return Object.fromEntries(totals);
}

/** How many items come before the first that fails the test, where all after that one fail it too. */
export function countWhile<T>(items: ArrayLike<T>, test: (item: T) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (test(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Each value less the one before it. */
export function differences(values: readonly number[]): number[] {
  return values.slice(1).map((value, i) => value - values[i]);
}

/** The share of the items that pass a test; 0 if there are none. */
export function shareOf<T>(items: readonly T[], passes: (item: T) => boolean): number {
  return items.length === 0 ? 0 : items.filter(passes).length / items.length;
}

/** The commonest value, and of equals the first to get there. */
export function commonest<T>(values: readonly T[]): T | undefined {
  const counts = new Map<T | undefined, number>();
  let best: T | undefined;
  for (const value of values) {
    const count = (counts.get(value) ?? 0) + 1;
    if (count > (counts.get(best) ?? 0)) best = value;
    counts.set(value, count);
  }
  return best;
}
