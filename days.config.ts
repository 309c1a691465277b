import { defineConfig } from "@playwright/test";
import { jobs } from "./scripts/lib/run.mjs";
import { findChromium } from "./scripts/lib/tools.mjs";

// Not the port of `npm start`, so that both can run at once.
const port = Number(process.env.EUPNEA_PORT ?? 4183);

export default defineConfig({
  testDir: "tests",
  testMatch: "**/*.spec.ts",
  timeout: 500_000,
  expect: { timeout: 200_000 },
  workers: Math.min(jobs, 4),
  forbidOnly: Boolean(process.env.CI),
  // A second try tells a flaky test from a broken one. CI ends by naming each, with its first error.
  retries: process.env.CI ? 1 : 0,
  reporter: [["list"], ["./scripts/lib/flaky-reporter.mjs"]],
  projects: [
    { name: "e2e", testIgnore: "**/tests/install/**" },
    // These reach the npm registry, and one compiles the engine from nothing.
    { name: "install", testDir: "tests/install", timeout: 1_200_000 },
  ],
  use: {
    baseURL: `http://localhost:${port}`,
    launchOptions: { executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] },
  },
  webServer: {
    command: `node node_modules/vite/bin/vite.js preview --port ${port} --strictPort`,
    port,
    // A killed Vite leaves its lock behind, which can stop the next suite's server.
    gracefulShutdown: { signal: "SIGTERM", timeout: 5000 },
  },
});
