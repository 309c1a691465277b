import { noSignal } from "../problems.ts";
import type { ByteSource, OpenOptions, Recording } from "../recording.ts";
import { openDelimited, openRows } from "./delimited.ts";
import { textSource } from "./encoding.ts";
import { openJson } from "./json.ts";
import { noTable } from "./layout.ts";
import { turnSideways } from "./sideways.ts";
import { isJson, isText } from "./sniff.ts";

/** Opens any text that holds an ECG or beat intervals. Throws "unsupported-format" for anything else. */
export async function openText(source: ByteSource, options: OpenOptions = {}): Promise<Recording> {
  const head = await source.read(0, 4096);
  const text = await textSource(source);
  if (text.size === 0) throw noSignal(source.name, "is empty");
  if (!isText(head)) throw noTable(source.name);
  if (isJson(head)) return openJson(text, options);
  const turned = await turnSideways(text);
  return turned ? openRows(source.name, "text", turned, options) : openDelimited(source, options);
}
