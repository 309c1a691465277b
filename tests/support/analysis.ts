import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { AnalyzerOptions, Update } from "../../wasm/src/base/types.ts";
import { createAnalyzer } from "../../wasm/src/engine/analyzer.ts";
import { joinSamples } from "../../wasm/src/engine/update.ts";

/** Analyses whole leads through WebAssembly, in chunks whose sizes cycle through `chunks`. */
export async function analyzeSamples(
  options: AnalyzerOptions,
  leads: Float32Array[],
  chunks = [leads[0].length],
): Promise<Update> {
  const analyzer = await createAnalyzer(options);
  const updates: Update[] = [];
  for (let first = 0; first < leads[0].length; ) {
    const end = first + chunks[updates.length % chunks.length];
    updates.push(analyzer.push(leads.map((lead) => lead.subarray(first, end))));
    first = end;
  }
  updates.push(analyzer.finish());
  analyzer.dispose();
  const joined = [...new Set(updates.flatMap(Object.keys))].map((key) => {
    const parts = updates.map((update) => update[key]).filter((part) => part !== undefined);
    if (key === "inhalation") return [key, parts.at(-1)];
    return [key, key === "waveform" ? joinSamples(parts) : parts.flat()];
  });
  return Object.fromEntries(joined);
}

/** The same through native_driver.cpp, as built in `folder`. */
export function analyzeNatively(folder: string, options: AnalyzerOptions, leads: Float32Array[]) {
  const scratch = mkdtempSync(join(tmpdir(), "eupnea-"));
  try {
    const file = join(scratch, "samples.f32");
    writeFileSync(file, joinSamples(leads));
    const args = [file, String(options.sampleRate), options.method ?? "fusion", ...options.leads];
    return JSON.parse(
      execFileSync(join(folder, "native_driver"), args, { encoding: "utf8", maxBuffer: 1e9 }),
    );
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
