// The same 24 h natively, in WebAssembly with and without SIMD, and in Chromium.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { compile } from "../../scripts/lib/cmake.mjs";
import { browserTools, findChromium, installTools, nativeTools } from "../../scripts/lib/tools.mjs";
import { BLOCK_LENGTH, unwrap } from "../../wasm/src/engine/engine.ts";
import { analyzeNatively } from "../support/analysis.ts";
import { serve } from "../support/serve.ts";
import { root } from "../support/shared.ts";
import { check, fastest, report } from "./measure.ts";
import { analyze, DAY, ONE_LEAD, workload } from "./workload.ts";

const RUNS = 3;

installTools([...nativeTools, ...browserTools]);
const native = compile("native", "native_driver");
const scalar = compile("wasm-scalar");
const [day] = await workload(ONE_LEAD, DAY);

/** Times a build through its bindings, since the typed API loads only the one with SIMD. */
async function bindingSeconds(folder: string): Promise<number> {
  const { default: instantiate } = await import(pathToFileURL(join(folder, "engine.js")).href);
  const engine = await instantiate({ wasmBinary: readFileSync(join(folder, "engine.wasm")) });
  return fastest(() => {
    const analyzer = new engine.Analyzer();
    unwrap(analyzer.start({ ...ONE_LEAD, method: "fusion", methodOptions: [], inspectAt: Number.NaN }));
    for (let first = 0; first < day.length; first += BLOCK_LENGTH) {
      unwrap(analyzer.push([day.subarray(first, first + BLOCK_LENGTH)]));
    }
    unwrap(analyzer.finish());
    analyzer.delete();
  }, RUNS);
}

async function chromiumSeconds(): Promise<number> {
  const files = { "/index.html": "<!doctype html>", "/day": new Uint8Array(day.buffer) };
  const server = await serve(join(root, "dist"), { files });
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage();
    await page.goto(server.origin);
    return await page.evaluate(timeInPage, { module: "/index.js", options: ONE_LEAD, runs: RUNS });
  } finally {
    await browser.close();
    server.close();
  }
}

async function timeInPage({ module, options, runs }) {
  const { createAnalyzer } = await import(module);
  const samples = new Float32Array(await (await fetch("/day")).arrayBuffer());
  const seconds = [];
  while (seconds.length < runs) {
    const start = performance.now();
    const analyzer = await createAnalyzer(options);
    analyzer.push([samples]);
    analyzer.finish();
    analyzer.dispose();
    seconds.push((performance.now() - start) / 1000);
  }
  return Math.min(...seconds);
}

const nativeSeconds = Math.min(
  ...Array.from({ length: RUNS }, () => analyzeNatively(native, ONE_LEAD, [day]).seconds),
);
const nodeSeconds = await fastest(() => analyze(ONE_LEAD, [day]), RUNS);
report("Native", nativeSeconds, "s");
report(`WebAssembly in Node ${process.versions.node}`, nodeSeconds, "s");
report("WebAssembly in Chromium", await chromiumSeconds(), "s");
check("WebAssembly in Node over native", nodeSeconds / nativeSeconds, "times", { atMost: 1.5 });
const gain = (await bindingSeconds(scalar)) / (await bindingSeconds(join(root, "build/wasm")));
report("Time without SIMD over time with it", gain, "times");
