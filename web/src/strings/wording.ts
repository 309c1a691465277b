import type { Estimate, Pause, Reason, Result, Summary } from "../../../wasm/src/page.ts";
import { inWholeBreaths, type RoughRate, roughRate, SHORTEST_NIGHT_S } from "../../../wasm/src/page.ts";
import { formatDateTime, formatDuration, formatNumber, formatPercent } from "./format.ts";
import type { Translate } from "./index.ts";

/** Below this share of reliable windows, the typical rate says little about the recording as a whole. */
export const THIN_EVIDENCE = 0.5;

/** Where breathing was never seen, finding no pause means nothing, and the count is a dash. */
export function formatPauses(count: number | undefined, rate: Summary["rate"] | undefined): string {
  return formatNumber(count || rate ? count : null, 0);
}

/** A pause's length, its start as `time` words it, and its confidence. */
export function describePause(t: Translate, { start, end, confidence }: Pause, time: string): string {
  const text = t("summary.pause", { time, duration: formatDuration(Math.round(end - start)) });
  if (confidence === undefined) return text;
  return `${text} · ${t("summary.pauseConfidence", { percent: formatPercent(Math.min(confidence, 0.99)) })}`;
}

/** "about 41 (37–46)" */
export function describeRough(t: Translate, rough: RoughRate): string {
  return t("rate.roughValue", { ...inWholeBreaths(rough) });
}

/** A summary's rate, or else its rough rate. */
export function describeTypical(t: Translate, summary: Pick<Summary, "rate" | "rough"> | undefined): string {
  return summary?.rough ? describeRough(t, summary.rough) : formatNumber(summary?.rate?.typical);
}

/** "14.2–15.1", or empty where the estimate has no range. */
export function formatLikelyRange(estimate: Estimate | undefined): string {
  if (typeof estimate?.low !== "number") return "";
  const digits = estimate.reliable ? 1 : 0;
  const scale = 10 ** digits;
  const ends = [Math.floor(scale * estimate.low), Math.ceil(scale * Number(estimate.high))];
  return ends.map((end: number): string => formatNumber(end / scale, digits)).join("–");
}

/** An estimate in a few words: its rate, its rough rate, or why it has neither. */
export function describeEstimate(t: Translate, estimate: Estimate | undefined): string {
  if (!estimate) return t("rate.none");
  const rough = roughRate(estimate);
  if (rough) return `${describeRough(t, rough)} ${t("unit.rate")}`;
  return estimate.reason
    ? t(`reason.${estimate.reason}`)
    : `${formatNumber(estimate.rate)} ${t("unit.rate")}`;
}

/** Why a summary has no rate although some windows had one. Otherwise empty. */
export function describeStray(t: Translate, { rate, reliable }: Pick<Summary, "rate" | "reliable">): string {
  return !rate && reliable > 0 ? t("summary.stray") : "";
}

/** The range of the rates in whole numbers, or the one number where both ends round to it. */
export function formatRange({ rate }: Summary): string {
  return rate ? [...new Set([formatNumber(rate.low, 0), formatNumber(rate.high, 0)])].join("–") : "";
}

export function describeRange(t: Translate, { rate }: Pick<Summary, "rate">): string {
  if (!rate) return "";
  const [low, high] = [formatNumber(rate.low, 0), formatNumber(rate.high, 0)];
  return low === high ? t("summary.steady") : t("summary.range", { low, high });
}

/** The reasons for unreliable windows with their shares, the commonest first. */
export function reasonsOf({ reasons }: Summary): [Reason, number][] {
  return (Object.entries(reasons) as [Reason, number][]).sort((a, b) => b[1] - a[1]);
}

/** One sentence on what to do about a reason. */
export function adviceFor(t: Translate, reason: Reason): string {
  return t(`advice.${reason}`);
}

/** Their advice is to keep still. */
const STILL_REASONS: readonly Reason[] = ["noise", "unclear-breathing", "movement"];

/** A watch's recording is no longer than this, and cannot be made longer. */
const CLIP_S = 45;

/** One sentence on what to do next, where little or none of a recording has a rate. Otherwise empty. */
export function adviceOnRecording(t: Translate, summary: Summary, duration: number): string {
  if (summary.rate && summary.reliable >= THIN_EVIDENCE) return "";
  const reasons = reasonsOf(summary).map(([reason]: [Reason, number]): Reason => reason);
  const reason = reasons.find((each: Reason): boolean => each !== "excluded") ?? reasons.at(0);
  if (!reason) return t("advice.tooShort");
  return reason === "unclear-breathing" && duration <= CLIP_S ? t("advice.clip") : adviceFor(t, reason);
}

/** The same for a whole result. Nobody can keep still and quiet through a night or a workout. */
export function adviceOnResult(t: Translate, { summary, source, night, workout }: Result): string {
  const advice = adviceOnRecording(t, summary, source.duration);
  const asksForStillness = STILL_REASONS.some((reason: Reason): boolean => advice === adviceFor(t, reason));
  if (asksForStillness && workout) return t("workout.advice");
  return asksForStillness && (night || source.duration >= SHORTEST_NIGHT_S) ? t("night.advice") : advice;
}

/** What was analysed, and how, in one line. */
export function describeSource(t: Translate, { source, method, settings, summary }: Result): string {
  const { duration, startTime, channels, sampleRate } = source;
  const leads = channels.length > 4 ? t("source.leadCount", { count: channels.length }) : channels.join(", ");
  const rate = String(Number(sampleRate?.toFixed(2)));
  const pulse =
    settings.sampleRate !== undefined && summary.heartRate !== null && Math.round(summary.heartRate);
  const sampling = pulse ? t("source.typedRate", { rate, pulse }) : `${rate} Hz`;
  return [
    formatDuration(duration),
    startTime && formatDateTime(startTime),
    sampleRate === null ? t("source.intervals") : `${leads} · ${sampling}`,
    t("source.method", { method }),
  ]
    .filter(Boolean)
    .join(" · ");
}

export function describeLimits(limits: readonly [number, number] | null | undefined): string {
  return limits ? `${formatNumber(limits[0])} … ${formatNumber(limits[1])}` : formatNumber(null);
}
