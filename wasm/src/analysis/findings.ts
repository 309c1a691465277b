import { joinSeries } from "../base/series.ts";
import { overlapsAny } from "../base/spans.ts";
import { type Estimate, type Span, type Update, WAVEFORM_RATE } from "../base/types.ts";
import type { Warning } from "../base/warnings.ts";
import { joinSamples, warningsOf } from "../engine/update.ts";
import { outsidePauses } from "../engine/variability.ts";
import { SpectrumSharer } from "./days/spectra.ts";

/** Everything that the engine found in a recording. */
export type Findings = Omit<Update, "figures" | "warnings"> & { warnings: Warning[] };

function excluded({ start, end }: Estimate): Estimate {
  return {
    start,
    end,
    rate: null,
    low: null,
    high: null,
    confidence: 0,
    reliable: false,
    reason: "excluded",
    heartRate: null,
  };
}

/** Gathers the engine's updates. */
export class FindingsCollector {
  readonly #found: Omit<Findings, "waveform" | "series"> = {
    beats: [],
    rejectedBeats: [],
    estimates: [],
    breaths: [],
    pauses: [],
    warnings: [],
  };
  #waveform: Float32Array;
  #filled = 0;
  readonly #sharer?: SpectrumSharer;
  readonly #series: Update["series"][] = [];

  /** The waveform gets its room at once, as joining pieces would hold it twice. */
  constructor(
    duration: number,
    private readonly exclude: readonly Span[],
    sharesSpectra = false,
  ) {
    this.#sharer = sharesSpectra ? new SpectrumSharer(duration) : undefined;
    this.#waveform = new Float32Array(Math.ceil(duration * WAVEFORM_RATE) + 1);
  }

  add(update: Update): void {
    const { estimates, waveform, series, inhalation, figures: _, ...rest } = update;
    const lists = { ...rest, warnings: warningsOf(update) };
    const found = this.#found;
    for (const estimate of estimates) {
      this.#sharer?.add(estimate);
      found.estimates.push(overlapsAny(estimate, this.exclude) ? excluded(estimate) : estimate);
    }
    for (const name of Object.keys(lists) as (keyof typeof lists)[]) {
      found[name] ??= [];
      (found[name] as unknown[]).push(...(lists[name] ?? []));
    }
    if (inhalation) found.inhalation = inhalation;
    const lacking = this.#filled + waveform.length - this.#waveform.length;
    if (lacking > 0) this.#waveform = joinSamples([this.#waveform, new Float32Array(lacking)]);
    this.#waveform.set(waveform, this.#filled);
    this.#filled += waveform.length;
    if (series) this.#series.push(series);
  }

  findings(): Findings {
    return {
      ...this.#found,
      breaths: outsidePauses(this.#found.breaths, this.#found.pauses),
      waveform: this.#waveform.subarray(0, this.#filled),
      ...joinSeries(this.#series),
    };
  }
}
