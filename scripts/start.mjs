// npm start: installs what is missing, builds the site, and serves it on localhost.

import { join } from "node:path";
import { buildPackage, buildSite } from "./lib/parts.mjs";
import { main, root } from "./lib/run.mjs";
import { installNodeModules, installTools, wasmTools } from "./lib/tools.mjs";

await main(async () => {
  installTools(wasmTools);
  installNodeModules();
  await buildPackage();
  await buildSite();
  const server = await (await import("vite")).preview({ configFile: join(root, "vite.config.ts") });
  console.log(`Eupnea is at ${server.resolvedUrls?.local[0]} (Ctrl+C stops it)`);
});
