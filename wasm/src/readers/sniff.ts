import { decodeText } from "./bytes.ts";
import { extensionOf } from "./paths.ts";
import { looksLikeHeader } from "./wfdb/header.ts";

export type Kind = "wfdb" | "text" | "binary";

/** How much of a file's start `sniff` needs. */
export const SNIFF_BYTES = 8192;

export function sniff(name: string, head: Uint8Array): Kind {
  if (head.includes(0)) return "binary";
  return extensionOf(name) === "hea" || looksLikeHeader(decodeText(head)) ? "wfdb" : "text";
}
