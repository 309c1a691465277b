import { EupneaError, type NamedFile } from "../../../wasm/src/page.ts";
import { nameFiles } from "./files/drop.ts";

/** The files that a host gave. `usage` shows the right call. */
export function checkedFiles(files: Iterable<File>, usage: string): NamedFile[] {
  const list = typeof files?.[Symbol.iterator] === "function" ? [...files] : [];
  const areFiles = list.every((file: File): boolean => typeof file?.arrayBuffer === "function");
  if (list.length > 0 && areFiles) return nameFiles(list);
  throw new EupneaError("no-recording", `Give a list of files, as in ${usage}.`);
}
