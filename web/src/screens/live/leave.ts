import type { LitElement } from "lit";
import type { LiveStatus } from "../../state/live/types.ts";
import type { Translate } from "../../strings/index.ts";
import { confirmLoss } from "../../widgets/dialog.ts";

/** Whether a file may take the place of the live source. If it is recording, the user decides. */
export async function mayLeaveLive(
  host: LitElement,
  t: Translate,
  { startTime, storing }: LiveStatus,
): Promise<boolean> {
  if (startTime === null) return true;
  return confirmLoss(host, {
    title: t("live.leave.title"),
    text: `${t("live.leave.forFile")} ${t(storing ? "live.leave.kept" : "live.leave.notKept")}`,
    stay: t("live.leave.stay"),
    leave: t("live.leave.open"),
  });
}
