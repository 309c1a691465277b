import { type BatchRow, type MethodInfo, methodsParagraph } from "../../../wasm/src/page.ts";
import { download } from "./download.ts";

/** In a file of its own, so that the paragraph's texts load only when one is wanted. */
export function downloadMethods(
  name: string,
  rows: readonly BatchRow[],
  methods: readonly MethodInfo[],
): void {
  download(name, new Blob([methodsParagraph(rows, methods)], { type: "text/plain;charset=utf-8" }));
}
