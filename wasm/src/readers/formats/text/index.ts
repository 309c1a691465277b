import { createCheckpoint } from "../../../base/progress.ts";
import { decodeFile, scannable } from "../../common/encoding.ts";
import { noSignal } from "../../common/problems.ts";
import type { ByteSource, OpenOptions, Part, Recording } from "../../common/recording.ts";
import { delimitedParts, openOnlyPart, openRows } from "./delimited.ts";
import { noTable } from "./layout.ts";
import { turnSideways } from "./sideways.ts";
import { isJson, isText } from "./sniff.ts";

/** The recordings in any text that holds an ECG or beat intervals. Throws "unsupported-format" for anything else. */
export async function textParts(source: ByteSource, options: OpenOptions = {}): Promise<Part[]> {
  const head = await source.read(0, 4096);
  if (source.size <= head.length && decodeFile(head) === "") throw noSignal(source.name, "is empty");
  if (!isText(head)) throw noTable(source.name);
  if (isJson(head)) return (await import("./json.ts")).jsonParts(source);
  const text = await scannable(source, createCheckpoint({ signal: options.signal }));
  const turned = await turnSideways(text);
  if (!turned) return delimitedParts(text, options);
  return [
    (name: string, later: OpenOptions): Promise<Recording> =>
      openRows(name, { format: "text" }, turned, later),
  ];
}

/** Opens a text that holds one recording. */
export async function openText(source: ByteSource, options: OpenOptions = {}): Promise<Recording> {
  return openOnlyPart(source.name, await textParts(source, options), options);
}
