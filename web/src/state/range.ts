export type Range = readonly [min: number, max: number];
