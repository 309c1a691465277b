import { createHash } from "node:crypto";
import { readdir, readFile, writeFile } from "node:fs/promises";
import { join, relative, resolve, sep } from "node:path";
import { type HtmlTagDescriptor, type Plugin, type ResolvedConfig, transformWithOxc } from "vite";

/** In a meta tag, so that it holds on any static host. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const SERVICE_WORKER = "service-worker.js";

/** Every file that the site may ask for, as a URL relative to its root. */
async function listFiles(site: string): Promise<string[]> {
  const files: string[] = [];
  for (const entry of await readdir(site, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile() || entry.name === SERVICE_WORKER || entry.name.endsWith(".map")) continue;
    files.push(relative(site, join(entry.parentPath, entry.name)).replaceAll(sep, "/"));
  }
  return files.sort();
}

/** The script holds a hash of the whole site, so browsers update exactly when something has changed. */
async function writeServiceWorker(root: string, site: string): Promise<void> {
  const files = await listFiles(site);
  const hash = createHash("sha256");
  for (const file of files) hash.update(file).update(await readFile(join(site, file)));
  const source = join(root, "src/site/service-worker.ts");
  const { code } = await transformWithOxc(await readFile(source, "utf8"), source, {
    define: {
      SITE_FILES: JSON.stringify(files),
      SITE_VERSION: JSON.stringify(hash.digest("hex").slice(0, 16)),
    },
  });
  // A classic script, which every browser takes as a service worker, may not hold even an empty export.
  await writeFile(join(site, SERVICE_WORKER), code.replace("export {};", ""));
}

/** Makes the built site private and usable offline: a policy in each page, and a service worker. */
export function sitePlugin(): Plugin {
  let config: ResolvedConfig;
  return {
    name: "eupnea-site",
    apply: "build",
    configResolved(resolved: ResolvedConfig): void {
      config = resolved;
    },
    transformIndexHtml: (): HtmlTagDescriptor[] => [
      {
        tag: "meta",
        attrs: { "http-equiv": "Content-Security-Policy", content: CONTENT_SECURITY_POLICY },
        injectTo: "head-prepend",
      },
    ],
    writeBundle: (): Promise<void> =>
      writeServiceWorker(config.root, resolve(config.root, config.build.outDir)),
  };
}
