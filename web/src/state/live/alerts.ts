import type { Estimate, Span } from "../../../../wasm/src/page.ts";
import type { Alert, AlertLimits } from "./types.ts";

/** Which rate limit a reliable estimate breaks. An unreliable one breaks none. */
export function rateAlert({ reliable, rate, end }: Estimate, { low, high }: AlertLimits): Alert | null {
  if (!reliable || rate === null) return null;
  if (low !== undefined && rate < low) return { kind: "low", time: end, value: rate, limit: low };
  if (high !== undefined && rate > high) return { kind: "high", time: end, value: rate, limit: high };
  return null;
}

/**
 * A pause counts only if the breathing was being followed reliably up to it, and nothing but the pause
 * itself has made an estimate unreliable since.
 */
export function pauseAlert(pause: Span, estimates: readonly Estimate[], limits: AlertLimits): Alert | null {
  const value = pause.end - pause.start;
  if (limits.pause === undefined || value < limits.pause) return null;
  const before = estimates.findLast(({ end }) => end <= pause.start);
  const during = estimates.filter(({ end }) => end > pause.start && end <= pause.end);
  const breathingAlone = ({ reliable, reason }: Estimate): boolean =>
    reliable || reason === "pause" || reason === "unclear-breathing";
  const trusted = before?.reliable && during.every(breathingAlone);
  return trusted ? { kind: "pause", time: pause.end, value, limit: limits.pause } : null;
}

/** Raises one alert for each time that the rate leaves its limits, and one for each pause. */
export class Alerter {
  #excursion?: Alert["kind"];
  #alertedUntil = Number.NEGATIVE_INFINITY;

  ofEstimate(estimate: Estimate, limits: AlertLimits): Alert | null {
    if (!estimate.reliable) return null;
    const [alert, before] = [rateAlert(estimate, limits), this.#excursion];
    this.#excursion = alert?.kind;
    return alert?.kind === before ? null : alert;
  }

  /** Takes a pause again and again while it grows, and a last time when it is final. */
  ofPause(pause: Span, estimates: readonly Estimate[], limits: AlertLimits): Alert | null {
    const alerted = pause.start < this.#alertedUntil;
    const alert = alerted ? null : pauseAlert(pause, estimates, limits);
    if (alerted || alert) this.#alertedUntil = Math.max(this.#alertedUntil, pause.end);
    return alert;
  }
}
