import { shareOf } from "../../statistics.ts";
import { detectEncoding } from "./encoding.ts";

function decodeHead(head: Uint8Array): string {
  const { encoding } = detectEncoding(head);
  // A memory card's unwritten part reads as zeros.
  const written = head.findLastIndex((byte) => byte !== 0) + 1;
  return new TextDecoder(encoding === "bytes" ? "utf-8" : encoding).decode(
    head.subarray(0, written + (written % 2)),
  );
}

export function isText(head: Uint8Array): boolean {
  const text = decodeHead(head);
  return text.replace(/[\P{Cc}\s]/gu, "").length <= 1 + text.length / 100;
}

export function isJson(head: Uint8Array): boolean {
  return /^\s*(\{\s*["}]|\[\s*\{)/.test(decodeHead(head));
}

/** Whether a file that starts so is worth opening as a recording, where a folder holds other text too. */
export function looksLikeSamples(head: Uint8Array): boolean {
  if (!isText(head)) return false;
  const text = decodeHead(head);
  if (isJson(head)) return /"valueSampledData"|"[Ss]amples"\s*:\s*\[/.test(text);
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  const isNumeric = (line: string): boolean =>
    line.replace(/\P{Nd}/gu, "").length > line.replace(/\P{L}/gu, "").length / 2 || /^\W*nan\W*$/i.test(line);
  return (
    (lines.length >= 8 || text.length > 4000) && shareOf(lines.slice(lines.length >> 1), isNumeric) > 0.8
  );
}
