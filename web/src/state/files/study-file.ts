// The file that restores a study.

import { isNamedAsSaved, isSameSource, type SavedWork, studyJson } from "../../../../wasm/src/page.ts";
import { download } from "../../storage/download.ts";
import type { Entry } from "./entry.ts";
import type { RunOwner } from "./study-run.ts";

/** Whether a file saved now would lack earlier work, which is known only of recordings that have been analysed. */
export function lacksEarlierWork({ entries, input }: RunOwner): boolean {
  // A saved result inside an archive shows only by what it restores.
  const restored = entries.some(({ restoredFrom }: Entry): boolean => restoredFrom !== undefined);
  const holdsWork = restored || (typeof input !== "string" && input.some(({ name }) => isNamedAsSaved(name)));
  return holdsWork && entries.some(({ untried }: Entry): boolean => untried);
}

/** Earlier work on recordings that are now absent or damaged. */
function unusedWork({ entries, earlierWork = [] }: RunOwner): SavedWork[] {
  const used = entries.flatMap(({ row, savedAs }: Entry) =>
    row.work ? [row.work.source, savedAs ?? row.work.source] : [],
  );
  return earlierWork.filter(
    ({ source }: SavedWork): boolean => !used.some((other): boolean => isSameSource(other, source)),
  );
}

export function downloadStudy(study: RunOwner): void {
  const rows = study.entries.map(({ row }: Entry) => row);
  const json = studyJson([...rows, ...unusedWork(study).map((work: SavedWork) => ({ work }))]);
  download("study.eupnea.json", new Blob([json], { type: "application/json" }));
  for (const { edits } of study.entries) edits?.markSaved();
}
