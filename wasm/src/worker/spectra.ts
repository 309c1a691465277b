import { type Estimate, type Result, SPECTRUM_AXIS } from "../types.ts";

/** A result whose spectra lie in one array. Receiving a day's spectra one by one would stall the page. */
export interface PackedResult {
  result: Result;
  spectra: Float32Array;
}

const { bins } = SPECTRUM_AXIS;

export function packSpectra(result: Result): PackedResult {
  const spectra = new Float32Array(result.estimates.length * bins);
  const estimates = result.estimates.map(({ spectrum, ...estimate }: Estimate, index: number): Estimate => {
    if (spectrum) spectra.set(spectrum, index * bins);
    return estimate;
  });
  return { result: { ...result, estimates }, spectra };
}

export function unpackSpectra({ result, spectra }: PackedResult): Result {
  for (const [index, estimate] of result.estimates.entries()) {
    estimate.spectrum = spectra.subarray(index * bins, (index + 1) * bins);
  }
  return result;
}
