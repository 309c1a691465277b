/** Samples to draw, evenly spaced. */
export interface Excerpt {
  start: number;
  sampleRate: number;
  values: Float32Array;
}

/** Thins an excerpt to about `limit` values. It keeps each group's extremes in order, so no peak is lost. */
export function thin(excerpt: Excerpt, limit: number): Excerpt {
  const { values, sampleRate } = excerpt;
  if (values.length <= limit) return excerpt;
  const group = 2 * Math.ceil(values.length / limit);
  const kept = new Float32Array(2 * Math.ceil(values.length / group));
  for (let first = 0; first < values.length; first += group) {
    let [low, high] = [first, first];
    for (let i = first; i < Math.min(first + group, values.length); i++) {
      if (values[i] < values[low] || Number.isNaN(values[low])) low = i;
      if (values[i] > values[high] || Number.isNaN(values[high])) high = i;
    }
    kept.set([values[Math.min(low, high)], values[Math.max(low, high)]], (2 * first) / group);
  }
  return { start: excerpt.start, sampleRate: (2 * sampleRate) / group, values: kept };
}
