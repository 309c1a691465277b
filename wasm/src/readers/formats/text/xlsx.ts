// The cells of an Excel workbook (ECMA-376), as the text that Excel would save. Spreadsheet libraries build
// a tree of a whole sheet, which for a million rows takes gigabytes, so the XML is scanned in blocks.
import { EupneaError } from "../../../base/errors.ts";
import { type Checkpoint, createCheckpoint } from "../../../base/progress.ts";
import { checkBytes, checkChannelCount, LIMITS, MIB } from "../../common/limits.ts";
import { damaged, noSignal } from "../../common/problems.ts";
import type { ByteSource, OpenOptions, Recording } from "../../common/recording.ts";
import { unescapeXml } from "../../common/xml.ts";
import { openRows } from "./delimited.ts";

const LONGEST_ELEMENT = 4 * MIB;
/** The text of a sheet's cells, which is held whole. */
const LARGEST_TABLE = 256 * MIB;

/** The text before each closing tag of one name, back to the closing tag before. */
async function* elements(part: ByteSource, tag: string, checkpoint: Checkpoint): AsyncGenerator<string[]> {
  checkBytes(part.name, part.size, LIMITS.memoryBytes);
  const closing = new RegExp(`</(?:\\w+:)?${tag}>`);
  const decoder = new TextDecoder();
  let rest = "";
  for (let offset = 0; offset < part.size; offset += MIB) {
    const pieces = (rest + decoder.decode(await part.read(offset, MIB), { stream: true })).split(closing);
    rest = pieces.pop() ?? "";
    if (rest.length > LONGEST_ELEMENT) throw damaged(part.name, "one of its rows has no end");
    yield pieces;
    await checkpoint(offset / part.size);
  }
}

/** The runs of a string's text, joined, with nothing left in them that would end a cell. */
function textIn(xml: string): string {
  const runs = [...xml.matchAll(/<(?:\w+:)?[tv](?: [^<>]*)?>([^<]*)/g)].map((match) => match[1]).join("");
  return unescapeXml(runs).replace(/[\t\r\n]/g, " ");
}

function rowText(name: string, xml: string, strings: readonly string[]): string {
  const cells: string[] = [];
  for (const cell of xml.split(/<(?:\w+:)?c(?=[\s>/])/).slice(1)) {
    const attributes = cell.slice(0, cell.indexOf(">"));
    const letters = /\br="([A-Z]{1,3})/.exec(attributes)?.[1];
    const column = letters
      ? [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0) - 1
      : cells.length;
    const value = textIn(cell);
    if (value !== "") checkChannelCount(name, column);
    if (value !== "" || !letters)
      cells[column] = /\bt="s"/.test(attributes) ? (strings[Number(value)] ?? "") : value;
  }
  // The last tab shows that commas and spaces in a lone column separate nothing.
  return `${cells.join("\t")}\t`;
}

async function sheetLines(
  name: string,
  sheet: ByteSource,
  strings: readonly string[],
  checkpoint: Checkpoint,
): Promise<string[]> {
  const blocks: string[] = [];
  let size = 0;
  for await (const rows of elements(sheet, "row", checkpoint)) {
    const lines = rows.map((row) => rowText(name, row, strings));
    for (const line of lines) size += line.length;
    checkBytes(name, size, LARGEST_TABLE);
    if (lines.length > 0) blocks.push(lines.join("\n"));
  }
  return blocks;
}

/** Opens the largest sheet that holds samples, given the entries of the workbook's archive. */
export async function openXlsx(
  name: string,
  members: readonly ByteSource[],
  options: OpenOptions = {},
): Promise<Recording> {
  const checkpoint = createCheckpoint(options);
  const strings: string[] = [];
  const shared = members.find((member) => /xl\/sharedStrings\.xml$/i.test(member.name));
  for await (const items of shared ? elements(shared, "si", checkpoint) : []) {
    for (const item of items) strings.push(textIn(item));
  }
  const sheets = members
    .filter((member) => /xl\/worksheets\/[^/]+\.xml$/i.test(member.name))
    .sort((a, b) => b.size - a.size);
  for (const [i, sheet] of sheets.entries()) {
    try {
      const recording = await openRows(
        name,
        { format: "xlsx" },
        await sheetLines(name, sheet, strings, checkpoint),
        {
          signal: options.signal,
        },
      );
      // A sheet of notes beside the samples needs no mention.
      if (sheets[i + 1]?.size > sheet.size / 10) {
        (recording.warnings as string[]).push(
          "The workbook has several large sheets. Only the largest was read.",
        );
      }
      return recording;
    } catch (error) {
      if (!(error instanceof EupneaError && ["unsupported-format", "no-signal"].includes(error.code)))
        throw error;
    }
  }
  throw noSignal(name, "has no sheet with rows of samples");
}
