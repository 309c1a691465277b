import type { Estimate } from "../../base/types.ts";

/** So many days of spectra take 25 MB. */
const DAYS_KEPT = 2;
/** The windows of `fusion` in 32 s, so that a shared spectrum covers most of each window that has it. */
const LARGEST_GROUP = 7;

/** Lets neighbouring windows of a long recording share the spectrum of the middle one. */
export class SpectrumSharer {
  readonly #size: number;
  #group: Estimate[] = [];

  constructor(duration: number) {
    this.#size = Math.min(LARGEST_GROUP, Math.ceil(duration / (DAYS_KEPT * 86_400)));
  }

  add(estimate: Estimate): void {
    if (this.#group.push(estimate) < this.#size) return;
    const { spectrum } = this.#group[this.#size >> 1];
    for (const member of this.#group) if (member.spectrum && spectrum) member.spectrum = spectrum;
    this.#group = [];
  }
}
