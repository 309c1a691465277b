// Which files may belong to a recording, outside WFDB. It is always loaded, so it only skims a header for names.
import { decodeFile } from "../common/encoding.ts";
import { baseName, extensionOf, folderOf, stemOf, withoutGz } from "../common/paths.ts";
import type { Kind } from "./sniff.ts";

/** A BIDS name's entities, such as "sub-01_task-rest_". */
const BIDS_PHYSIO = /^((?:[a-z]+-[a-z\d+]+_){1,8})physio\.tsv$/i;
/** The data's own folder, and those of the session, the subject and the data set. */
const BIDS_LEVELS = 4;

export function isBidsPhysio(path: string): boolean {
  return BIDS_PHYSIO.test(baseName(withoutGz(path)));
}

/** A relative path leads on upwards from the working folder. */
function parentOf(folder: string): string {
  return /^(\.\/)?(\.\.\/)*$/.test(folder)
    ? `${folder}../`
    : folderOf(folder.slice(0, -1)) || (folder === "/" ? "/" : "");
}

/** By BIDS's inheritance, a sidecar may lie further up and leave entities out. The nearest comes first. */
function bidsPaths(path: string): string[] {
  const entities = BIDS_PHYSIO.exec(baseName(withoutGz(path)))?.[1].match(/[^_]+_/g) ?? [];
  const prefixes = [""];
  for (const entity of entities.toReversed()) prefixes.unshift(...prefixes.map((tail) => entity + tail));
  const folders = [folderOf(path)];
  while (folders.length < BIDS_LEVELS) folders.push(parentOf(folders[folders.length - 1]));
  const everywhere = (suffix: string, names: readonly string[]): string[] =>
    folders.flatMap((folder) => names.map((prefix) => folder + prefix + suffix));
  return [
    ...everywhere("physio.json", prefixes),
    ...everywhere(
      "events.tsv",
      prefixes.filter((prefix) => prefix !== ""),
    ),
  ];
}

/** The paths at which a file's other parts would lie. Any of them may be absent. */
export function sidecarPaths(path: string, kind: Kind, head: Uint8Array): string[] {
  const namesakes = (...extensions: string[]): string[] => extensions.map((end) => `${stemOf(path)}.${end}`);
  const mentioned = (pattern: RegExp): string[] =>
    [...decodeFile(head).matchAll(pattern)].map(([, name]) => folderOf(path) + baseName(name.trim()));
  if (kind === "brainvision")
    return [...mentioned(/^ *(?:Data|Marker)File *=(.+)/gim), ...namesakes("eeg", "dat", "seg", "vmrk")];
  if (kind === "unisens") return mentioned(/\sid\s*=\s*["']([^"'<]+)/g);
  if (extensionOf(withoutGz(path)) === "set") return namesakes("fdt", "dat");
  if (kind === "mat4" || kind === "mat5") return namesakes("info");
  return isBidsPhysio(path) ? bidsPaths(path) : [];
}
