// The cells of an Excel workbook (ECMA-376), as the text that Excel would save. Spreadsheet libraries build
// a tree of a whole sheet, which for a million rows takes gigabytes, so the XML is parsed row by row.
import { EupneaError } from "../../../base/errors.ts";
import { type Checkpoint, createCheckpoint } from "../../../base/progress.ts";
import { checkBytes, checkChannelCount, LIMITS, MIB } from "../../common/limits.ts";
import { damaged, noSignal } from "../../common/problems.ts";
import type { ByteSource, OpenOptions, Recording } from "../../common/recording.ts";
import { descendants, type XmlElement, xmlParser } from "../../common/xml.ts";
import { openRows } from "./delimited.ts";

const LONGEST_ELEMENT = 4 * MIB;
/** The text of a sheet's cells, which is held whole. */
const LARGEST_TABLE = 256 * MIB;

/** Hands over each element of one name as it ends, and keeps none. */
async function eachElement(
  part: ByteSource,
  name: string,
  checkpoint: Checkpoint,
  visit: (element: XmlElement) => void,
): Promise<void> {
  checkBytes(part.name, part.size, LIMITS.memoryBytes);
  let pending = 0;
  const { parser } = xmlParser(part.name, (element) => {
    if (element.name !== name) return false;
    visit(element);
    pending = 0;
    return true;
  });
  // The format prescribes UTF-8, and a character may lie across two blocks.
  const decoder = new TextDecoder();
  for (let offset = 0; offset < part.size; offset += MIB) {
    pending += MIB;
    parser.write(decoder.decode(await part.read(offset, MIB), { stream: true }));
    if (pending > LONGEST_ELEMENT) throw damaged(part.name, "one of its rows has no end");
    await checkpoint(offset / part.size);
  }
}

/** The runs of a string's text, joined, with nothing left in them that would end a cell. */
function textIn(element: XmlElement): string {
  const runs = descendants(element).filter(({ name }) => name === "t" || name === "v");
  return runs
    .map(({ text }) => text)
    .join("")
    .replace(/[\t\r\n]/g, " ");
}

function rowText(name: string, row: XmlElement, strings: readonly string[]): string {
  const cells: string[] = [];
  for (const cell of row.children.filter((child) => child.name === "c")) {
    const letters = /^[A-Z]{1,3}/.exec(cell.attributes.get("r") ?? "")?.[0];
    const column = letters
      ? [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0) - 1
      : cells.length;
    const value = textIn(cell);
    if (value !== "") checkChannelCount(name, column);
    if (value !== "" || !letters)
      cells[column] = cell.attributes.get("t") === "s" ? (strings[Number(value)] ?? "") : value;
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
  const lines: string[] = [];
  let size = 0;
  await eachElement(sheet, "row", checkpoint, (row) => {
    if (row.children.length === 0) return;
    const line = rowText(name, row, strings);
    size += line.length;
    checkBytes(name, size, LARGEST_TABLE);
    lines.push(line);
  });
  return lines;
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
  if (shared) await eachElement(shared, "si", checkpoint, (item) => strings.push(textIn(item)));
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
