import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shared.ts";

/** The code block of a manual page whose opening fence gives this name after the language. */
export function snippet(page: string, name: string): string {
  const text = readFileSync(join(root, "docs", page), "utf8");
  const block = [...text.matchAll(/^```\w+ (\S+)\n(.*?)^```$/gms)].find((match) => match[1] === name);
  if (!block) throw new Error(`docs/${page} has no snippet named ${name}.`);
  return block[2];
}
