import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    // Generous, since a time limit is here to end a hang and not to measure speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: Number(process.env.EUPNEA_JOBS) || "100%",
    server: { deps: { external: [/\/build\/wasm\//] } },
  },
});
