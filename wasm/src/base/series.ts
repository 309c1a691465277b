/** What a paper's method measured in each beat, before any outlier rule or filter. */
export interface Series {
  /** Such as "NLDL upslope". */
  name: string;
  /** Such as "mV/s", for an ECG in mV. */
  unit: string;
  times: number[];
  values: number[];
}

/** A series as wasm/bindings/output.cpp lays it out. */
export type RawSeries = Pick<Series, "name" | "unit"> & Record<"times" | "values", Iterable<number>>;

/** Joins consecutive parts of one method's series, for spreading into an update. No parts give no field. */
export function joinSeries(parts: Iterable<readonly RawSeries[] | undefined>): { series?: Series[] } {
  const series: Series[] = [];
  for (const part of parts) {
    for (const [i, { name, unit, times, values }] of (part ?? []).entries()) {
      series[i] ??= { name, unit, times: [], values: [] };
      for (const time of times) series[i].times.push(time);
      for (const value of values) series[i].values.push(value);
    }
  }
  return series.length > 0 ? { series } : {};
}
