// What a user of the CLI waits for, from an EDF file to the result, beside the engine's own time for the same
// samples. Both are processor time of the main thread, as V8 compiles on others meanwhile. Needs Linux, and
// 700 MB in the temporary folder.
import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median } from "../../wasm/src/base/statistics.ts";
import { createAnalyzer } from "../../wasm/src/engine/analyzer.ts";
import { pack } from "../support/formats/binary.ts";
import { edfHeader } from "../support/formats/edf.ts";
import { root } from "../support/shared.ts";
import { check, report } from "./measure.ts";
import { HOUR, ONE_LEAD, workload } from "./workload.ts";

const THREAD_CLOCK = "/proc/thread-self/schedstat";

/** Loaded before the CLI. `maxRSS` would start at the parent's peak. */
const METER = `import { readFileSync, writeSync } from "node:fs";
process.on("exit", () => {
  const seconds = Number.parseInt(readFileSync("${THREAD_CLOCK}", "utf8")) / 1e9;
  const peakMb = /VmHWM:\\s*(\\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1] / 1024;
  writeSync(3, JSON.stringify({ seconds, peakMb }));
});`;

const threadSeconds = () => Number.parseInt(readFileSync(THREAD_CLOCK, "utf8"), 10) / 1e9;

if (!existsSync(THREAD_CLOCK)) {
  console.log("Skipped. It needs Linux.");
  process.exit();
}

const [hour] = await workload(ONE_LEAD, HOUR);

function writeEdf(path: string, hours: number) {
  const signal = { label: "II", unit: "uV", perRecord: ONE_LEAD.sampleRate };
  writeFileSync(path, edfHeader([signal], { declaredRecords: hours * HOUR }));
  const bytes = pack(
    "i16",
    hour.map((value) => Math.round(1000 * value)),
  );
  for (let i = 0; i < hours; i++) appendFileSync(path, bytes);
}

async function engineSeconds(hours: number) {
  const before = threadSeconds();
  const analyzer = await createAnalyzer(ONE_LEAD);
  for (let i = 0; i < hours; i++) analyzer.push([hour]);
  analyzer.finish();
  analyzer.dispose();
  return threadSeconds() - before;
}

interface Usage {
  seconds: number;
  peakMb: number;
}

function cli(...args: string[]): Usage {
  const meter = `data:text/javascript,${encodeURIComponent(METER)}`;
  const { status, output } = spawnSync(
    process.execPath,
    ["--import", meter, join(root, "dist/cli.js"), "analyze", ...args],
    { stdio: ["ignore", "ignore", "inherit", "pipe"], encoding: "utf8" },
  );
  if (status !== 0) throw new Error("The CLI failed.");
  return JSON.parse(output[3] ?? "");
}

const folder = mkdtempSync(join(tmpdir(), "eupnea-"));
try {
  const path = join(folder, "holter.edf");
  await engineSeconds(2);
  for (const [days, runs] of [
    [1, 3],
    [10, 1],
  ]) {
    writeEdf(path, 24 * days);
    for (const format of ["summary", "json"]) {
      // In turns, so that a busy spell of the machine slows both.
      const [engine, waits] = [[await engineSeconds(24)], [] as Usage[]];
      while (waits.length < runs) {
        waits.push(cli(path, "--format", format));
        engine.push(await engineSeconds(24));
      }
      const label = `${24 * days} h as ${format}`;
      const engineTime = days * median(engine);
      report(`${label}: the engine, warm`, engineTime, "s");
      const ratio = median(waits.map(({ seconds }) => seconds)) / engineTime;
      check(`${label}: time over the engine's`, ratio, "x", { atMost: 1.3 });
      check(`${label}: peak memory`, Math.max(...waits.map(({ peakMb }) => peakMb)), "MB", { atMost: 250 });
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
