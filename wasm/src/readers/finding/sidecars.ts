// Which files may belong to a recording, outside WFDB. It is always loaded, so it only skims a header for names.
import { decodeText } from "../common/bytes.ts";
import { baseName, extensionOf, folderOf, stemOf, withoutGz } from "../common/paths.ts";
import type { Kind } from "./sniff.ts";

/** A BIDS name's entities, such as "sub-01_task-rest_". */
const BIDS_PHYSIO = /^((?:[a-z]+-[a-z\d+]+_){1,8})physio\.tsv$/i;
/** The data's own folder, and those of the session, the subject and the data set. */
const BIDS_LEVELS = 4;

export function isBidsPhysio(path: string): boolean {
  return BIDS_PHYSIO.test(baseName(withoutGz(path)));
}

/** By BIDS's inheritance, a sidecar may lie further up and leave entities out. The nearest comes first. */
function bidsPaths(path: string): string[] {
  const entities = BIDS_PHYSIO.exec(baseName(withoutGz(path)))?.[1].match(/[^_]+_/g) ?? [];
  const prefixes = [""];
  for (const entity of entities.toReversed()) prefixes.unshift(...prefixes.map((tail) => entity + tail));
  const folders = [folderOf(path)];
  while (folders.length < BIDS_LEVELS && folders[0] !== "")
    folders.unshift(folderOf(folders[0].slice(0, -1)));
  const run = entities.filter((entity) => !entity.startsWith("recording-")).join("");
  return [
    ...folders.reverse().flatMap((folder) => prefixes.map((prefix) => `${folder}${prefix}physio.json`)),
    `${folderOf(path)}${run}events.tsv`,
  ];
}

/** The paths at which a file's other parts would lie. Any of them may be absent. */
export function sidecarPaths(path: string, kind: Kind, head: Uint8Array): string[] {
  const namesakes = (...extensions: string[]): string[] => extensions.map((end) => `${stemOf(path)}.${end}`);
  const mentioned = (pattern: RegExp): string[] =>
    [...decodeText(head).replaceAll("\0", "").matchAll(pattern)].map(
      ([, name]) => folderOf(path) + baseName(name.trim()),
    );
  if (kind === "brainvision")
    return [...mentioned(/^ *(?:Data|Marker)File *=(.+)/gim), ...namesakes("eeg", "dat", "seg", "vmrk")];
  if (kind === "unisens") return mentioned(/\sid\s*=\s*["']([^"'<]+)/g);
  if (extensionOf(withoutGz(path)) === "set") return namesakes("fdt", "dat");
  if (kind === "mat4" || kind === "mat5") return namesakes("info");
  return isBidsPhysio(path) ? bidsPaths(path) : [];
}
