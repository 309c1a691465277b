import { strToU8 } from "fflate";
import { bytesSource } from "../../wasm/src/readers/common/sources.ts";
import { openText } from "../../wasm/src/readers/formats/text/index.ts";

export function range<T>(count: number, item: (i: number) => T): T[] {
  return Array.from({ length: count }, (_, i) => item(i));
}

/** Seeded numbers from 0 to 1 (the Lehmer generator). */
export function random(seed = 1) {
  let state = seed * 7919;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Whole microvolts with a steep beat every 200 samples, so that every way of writing them is exact. */
export function spikes(count: number): number[] {
  const next = random();
  return range(count, (i) => Math.round(1500 * Math.exp(-(((i % 200) - 50) ** 2) / 18) + 20 * next() - 130));
}

export function open(content: string | Uint8Array | string[], name = "a.csv") {
  const text = Array.isArray(content) ? `${content.join("\n")}\n` : content;
  return openText(bytesSource(name, typeof text === "string" ? strToU8(text) : text));
}

/** The parts of a workbook with text in the shared table, and empty cells left out, as Excel writes it. */
export function workbookParts(...sheets: (string | number | null)[][][]): Record<string, Uint8Array> {
  const strings: string[] = [];
  const cell = (value: string | number | null, place: string) => {
    if (value === null) return "";
    if (typeof value === "number") return `<c r="${place}"><f>A1+1</f><v>${value}</v></c>`;
    return `<c r="${place}" t="s"><v>${strings.push(value.replaceAll("&", "&amp;")) - 1}</v></c>`;
  };
  const parts = sheets.map((rows, sheet) => {
    const xml = rows.map(
      (row, r) =>
        `<row r="${r + 1}">${row.map((value, c) => cell(value, `${"ABCDEF"[c]}${r + 1}`)).join("")}</row>`,
    );
    return [
      `xl/worksheets/sheet${sheet + 1}.xml`,
      strToU8(`<worksheet><sheetData>${xml.join("")}</sheetData></worksheet>`),
    ];
  });
  return {
    "xl/workbook.xml": strToU8("<workbook/>"),
    "xl/sharedStrings.xml": strToU8(
      `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`,
    ),
    ...Object.fromEntries(parts),
  };
}
