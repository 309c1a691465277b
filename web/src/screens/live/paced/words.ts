import type { PacedSession, PacedStep } from "../../../storage/format.ts";
import { mainStep, paceOfStep, secondsOf, shareInStep } from "../../../storage/paced.ts";
import { formatDuration, formatNumber, formatPercent } from "../../../strings/format.ts";
import type { Translate } from "../../../strings/index.ts";

/** Such as "5 min at 6/min", or "12 min at 4.5–7/min". */
export function describePace(t: Translate, steps: readonly PacedStep[]): string {
  const paces = steps.map(paceOfStep);
  const pace = [...new Set([Math.min(...paces), Math.max(...paces)])].join("–");
  return t("live.paced.at", { duration: formatDuration(secondsOf(steps)), pace });
}

/** A session in one line. */
export function describeSession(t: Translate, session: PacedSession): string {
  const [share, main] = [shareInStep(session.steps), mainStep(session)];
  const parts = [describePace(t, session.steps)];
  if (share !== null) parts.push(t("live.paced.inStepShort", { percent: formatPercent(share) }));
  if (main && session.sweep) parts.push(t("live.paced.bestShort", { pace: paceOfStep(main) }));
  else if (main && main.swing !== null)
    parts.push(t("live.paced.swingShort", { swing: formatNumber(main.swing, 0) }));
  return parts.join(" · ");
}
