import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./run.mjs";

/** Only the site bundles it, so it is no dependency of the package. */
const FONT = "node_modules/@fontsource-variable/geist";

/**
 * Writes the licence texts of all that a build contains, since bundling strips them from the code.
 * @param {string} folder
 * @returns {void}
 */
export function writeLicenses(folder) {
  /** @type {(...parts: string[]) => string} */
  const read = (...parts) => readFileSync(join(root, ...parts), "utf8");
  /** @type {Record<string, { version: string, license?: string, dev?: boolean, optional?: boolean }>} */
  const packages = JSON.parse(read("package-lock.json")).packages;
  const bundled = Object.entries(packages)
    .filter(([path, { dev, optional }]) => path === FONT || (path && !dev && !optional))
    .map(([path, { version, license }]) => {
      const files = readdirSync(join(root, path), { withFileTypes: true }).filter(
        (entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name),
      );
      const title = `## ${path.split("node_modules/").at(-1)} ${version} (${license ?? "see below"})`;
      return [title, ...files.map(({ name }) => read(path, name))].join("\n\n");
    });
  const texts = [read("LICENSE"), read("THIRD_PARTY_NOTICES.md"), ...bundled];
  writeFileSync(join(folder, "licenses.txt"), texts.join("\n\n"));
}
