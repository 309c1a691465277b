import { html, nothing, type TemplateResult } from "lit";
import type { LiveStatus } from "../../state/live/types.ts";
import { CONTACT_FAULTS } from "../../state/live/vitals.ts";
import type { LiveAttempt } from "../../state/measure/live-attempt.ts";
import { formatTime } from "../../strings/format.ts";
import type { StringKey, Translate } from "../../strings/index.ts";
import { silenceOf } from "../../strings/measure/advice.ts";

/** Most measurements end at about this many seconds, and by then the ring is this full. */
const USUAL = { seconds: 44, share: 0.85 } as const;

/** The end is not known, so the ring slows down after the usual time and closes at the limit. */
function shareDone({ elapsed, timeLimit }: LiveAttempt): number {
  const { seconds, share } = USUAL;
  if (elapsed <= seconds) return (share * elapsed) / seconds;
  return Math.min(1, share + ((1 - share) * (elapsed - seconds)) / (timeLimit - seconds));
}

function contactOf({ state, quality, fault, notices, duration }: LiveStatus): {
  tone: string;
  text: StringKey;
  advice?: StringKey;
} {
  if (state === "connecting") return { tone: "unknown", text: "measure.connecting" };
  const silence = silenceOf(
    notices.map(({ code }) => code),
    duration,
  );
  if (silence === "unsuited")
    return { tone: "poor", text: "measure.contact.unsuited", advice: "measure.advice.otherDevice" };
  if (silence === "contact")
    return { tone: "poor", text: "measure.contact.poor", advice: "measure.advice.contact" };
  if (state === "stalled" || state === "reconnecting")
    return { tone: "poor", text: "measure.contact.lost", advice: "measure.advice.signal" };
  if (quality === "unknown") return { tone: "unknown", text: "measure.checking" };
  if (quality === "poor" || quality === "no-contact" || CONTACT_FAULTS.includes(fault))
    return { tone: "poor", text: "measure.contact.poor", advice: "measure.advice.contact" };
  return { tone: "good", text: "measure.contact.good" };
}

/** It shows no breathing and no rate, since people who watch their breathing change it. */
export function progress(t: Translate, status: LiveStatus, attempt?: LiveAttempt): TemplateResult {
  const share = attempt ? shareDone(attempt) : 0;
  const elapsed = Math.floor(Math.min(attempt?.elapsed ?? 0, attempt?.timeLimit ?? 0));
  const { tone, text, advice } = contactOf(status);
  const hint =
    attempt && elapsed > USUAL.seconds
      ? t("measure.longer", { seconds: Math.max(2, Math.ceil(attempt.timeLimit - elapsed)) })
      : t("measure.quiet");
  return html`
    <h2 tabindex="-1">${t("measure.running")}</h2>
    <svg class="ring" viewBox="0 0 100 100" role="progressbar" aria-label=${t("measure.progress")}
      aria-valuenow=${Math.round(100 * share)}>
      <circle cx="50" cy="50" r="46" />
      <circle class="done" cx="50" cy="50" r="46" pathLength="1" stroke-dashoffset=${1 - share} />
      <text x="50" y="50">${formatTime(elapsed)}</text>
    </svg>
    <div class="stack close" role="status">
      <p class="contact ${tone}">${t(text)}</p>
      ${advice ? html`<p class="notice">${t(advice)}</p>` : nothing}
    </div>
    <p class="muted">${hint}</p>
  `;
}
