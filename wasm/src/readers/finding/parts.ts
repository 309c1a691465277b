// A text file may hold several recordings, as a watch's export of all its ECGs does.
import { EupneaError } from "../../base/errors.ts";
import { withWarnings } from "../common/problems.ts";
import type { FoundRecording, OpenOptions, Part, Recording } from "../common/recording.ts";
import type { SniffedFile } from "./given-file.ts";

async function readParts(file: SniffedFile): Promise<Part[]> {
  const warnings: string[] = [];
  const parts = await (await import("../formats/text/index.ts")).textParts(await file.open(warnings));
  return parts.map(
    (open): Part =>
      async (name, options) =>
        withWarnings(await open(name, options), warnings),
  );
}

/** Parts hold their parsed file, and a folder may have many such files, so they are kept only weakly. */
function partOpener(file: SniffedFile, parts: Part[]): (index: number) => Promise<Part> {
  let held = new WeakRef(parts);
  return async (index: number): Promise<Part> => {
    const current = held.deref() ?? (await readParts(file));
    held = new WeakRef(current);
    return current[index];
  };
}

/** A file's recordings, if it has several. A fault in it is reported when it is opened as one. */
export async function findParts(file: SniffedFile): Promise<FoundRecording[]> {
  try {
    const parts = file.mayHaveParts ? await readParts(file) : [];
    return parts.length > 1 ? listParts(file, parts.length, partOpener(file, parts)) : [];
  } catch (error) {
    if (error instanceof EupneaError) return [];
    throw error;
  }
}

function listParts(
  file: SniffedFile,
  count: number,
  partAt: (index: number) => Promise<Part>,
): FoundRecording[] {
  return Array.from({ length: count }, (_, index) => {
    const name = `${file.name} (${index + 1})`;
    const open = async (options: OpenOptions = {}): Promise<Recording> =>
      (await partAt(index))(name, options);
    return { name, files: [file.origin.name], open };
  });
}
