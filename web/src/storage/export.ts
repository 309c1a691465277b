import { safeFileName } from "../../../wasm/src/page.ts";
import { writeCsv } from "./csv.ts";
import { writeEdf } from "./edf.ts";
import { isSimulated, localStart, type StoredRecording } from "./format.ts";
import type { PieceSource } from "./rows.ts";
import { readPieces } from "./store.ts";

export type ExportKind = "edf" | "csv";

/** Beat intervals have no sampling rate, and come as CSV whichever kind is asked for. */
export async function exportRecording(recording: StoredRecording, kind: ExportKind): Promise<File> {
  const { id, device, sampleRate } = recording;
  const pieces: PieceSource = () => readPieces(id);
  const simulated = isSimulated(recording);
  const asEdf = kind === "edf" && sampleRate !== null;
  const content = await (asEdf
    ? writeEdf({ ...recording, sampleRate }, pieces)
    : writeCsv(recording, pieces, simulated));
  const stem = `${simulated && device !== "simulator" ? "simulated " : ""}${device} ${localStart(recording).replace("T", " ").replaceAll(":", "-")}`;
  return new File([content], safeFileName(stem, asEdf ? "edf" : "csv"), { type: content.type });
}
