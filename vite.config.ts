import { readdirSync } from "node:fs";
import { join } from "node:path";
import { defineConfig } from "vite";
import { CONTENT_SECURITY_POLICY } from "./scripts/lib/policy.mjs";
import { sitePlugin } from "./web/site-plugin.ts";

const web = join(import.meta.dirname, "web");
const port = Number(process.env.EUPNEA_PORT ?? 4173);

export default defineConfig({
  root: web,
  base: "./",
  appType: "mpa",
  plugins: [sitePlugin()],
  resolve: { tsconfigPaths: true },
  worker: { format: "es" },
  server: { port },
  preview: { port, headers: { "Content-Security-Policy": CONTENT_SECURITY_POLICY } },
  build: {
    outDir: "../dist/site",
    emptyOutDir: true,
    target: "es2022",
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    modulePreload: { polyfill: false },
    rolldownOptions: {
      input: readdirSync(web)
        .filter((name) => name.endsWith(".html"))
        .map((name) => join(web, name)),
    },
  },
});
