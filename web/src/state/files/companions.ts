import { type Input, isNamedAsSaved, MissingFileError, type NamedFile } from "../../../../wasm/src/page.ts";
import type { FileSession } from "./file-session.ts";

function stemOf({ name }: NamedFile): string {
  return name.replace(/\.[^./]*$/, "");
}

/**
 * What to open when the user adds files to a session. A saved result joins the open recording, and a user who
 * was told that a file is missing need only add that one.
 */
export function withCompanions(input: Input, session: FileSession | undefined): Input {
  const earlier = session?.input;
  if (!session || !earlier || typeof input === "string" || typeof earlier === "string") return input;
  const { screen } = session;
  const error =
    screen.name === "question" ? screen.question.error : screen.name === "failed" ? screen.error : undefined;
  const isAmong = (files: readonly NamedFile[], { name }: NamedFile): boolean =>
    files.some((file) => file.name === name);
  const kept = earlier.filter((file) => !isAmong(input, file));
  const joinsAll =
    error?.code === "needs-recording" ||
    input.every(({ name }) => isNamedAsSaved(name)) ||
    (error instanceof MissingFileError && input.some(({ name }) => name === error.file));
  if (joinsAll) return [...kept, ...input];
  if (error?.code !== "missing-file") return input;
  const stems = new Set(input.map(stemOf));
  return [...kept.filter((file) => stems.has(stemOf(file))), ...input];
}
