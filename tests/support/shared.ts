import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The project's root folder. */
export const root = fileURLToPath(new URL("../..", import.meta.url));

/** A path among the public recordings, which lie outside the project: `sharedData("bidmc/bidmc01.hea")`. */
export function sharedData(...parts: string[]): string {
  return join(root, "../shared/data", ...parts);
}

/** For `describe.skipIf(!hasShared)` in Vitest, and `test.skip(!hasShared, NO_SHARED)` in Playwright. */
export const hasShared = existsSync(sharedData());

export const NO_SHARED = "The recordings in ../shared are not here.";
