import { shareOf } from "../../../base/statistics.ts";
import { decodeFile } from "../../common/encoding.ts";

export function isText(head: Uint8Array): boolean {
  const text = decodeFile(head);
  return text.replace(/[\P{Cc}\s]/gu, "").length <= 1 + text.length / 100;
}

export function isJson(head: Uint8Array): boolean {
  // A logger may write a comment first, and text copied from a page comes in a fence.
  const text = decodeFile(head).replace(/^(\s*(#|\/\/|```)[^\n{[]*\n){1,20}/, "");
  return /^\s*(\{\s*["}]|\[\s*\{|\[(\s*\[|[ \t]*[\r\n])\s*-?[\d.]+\s*,)/.test(text);
}

/** A key that speaks of an ECG or of beat intervals. A list of labels may name its channel, but only in a value. */
const SAMPLE_KEY =
  /"([\w -]{0,30}(e[ck]g|voltage|samples|signal|sampl\w+ ?(rate|freq))[\w -]{0,30}|fs|(rr|ibi|nn)\w{0,14})"\s*:|(type|sensor|stream)"\s*:\s*"e[ck]g/i;

function jsonHoldsSamples(text: string): boolean {
  if (/"valueSampledData"|"[Ss]amples"\s*:\s*\[/.test(text)) return true;
  const isResult = /^\W*schema"\s*:/.test(text);
  return !isResult && SAMPLE_KEY.test(text) && (text.match(/[:,[]\s*"?-?\d/g)?.length ?? 0) >= 100;
}

/** Whether a file that starts so is worth opening as a recording, where a folder holds other text too. */
export function looksLikeSamples(head: Uint8Array): boolean {
  if (!isText(head)) return false;
  const text = decodeFile(head);
  if (isJson(head)) return jsonHoldsSamples(text);
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  const isNumeric = (line: string): boolean =>
    line.replace(/\P{Nd}/gu, "").length > line.replace(/\P{L}/gu, "").length / 2 || /^\W*nan\W*$/i.test(line);
  return (
    (lines.length >= 8 || text.length > 4000) && shareOf(lines.slice(lines.length >> 1), isNumeric) > 0.8
  );
}
