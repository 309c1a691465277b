// How fast WFDB, EDF and CSV files of 24 h and of 240 h are opened and read through, and in how much memory.
// Each reading has a process of its own, whose peak is then its alone. Needs 4 GB in the temporary folder.
import { execFileSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeFileSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findRecordings } from "../../wasm/src/readers/index.ts";
import { pathSources } from "../../wasm/src/readers/node/source.ts";
import { interleave, pack, scatter } from "../support/formats/binary.ts";
import { edfHeader } from "../support/formats/edf.ts";
import { checksum } from "../support/formats/wfdb.ts";
import { check, report } from "./measure.ts";

const RATE_HZ = 250;
const BLOCK_SAMPLES = 2 ** 16;
/** One second of two leads, which the files repeat. */
const leads = [scatter(RATE_HZ, 2000, 1), scatter(RATE_HZ, 2000, 2)];

function writeSeconds(
  path: string,
  head: Uint8Array,
  seconds: number,
  second: (index: number) => Uint8Array,
) {
  const file = openSync(path, "w");
  writeSync(file, head);
  for (let index = 0; index < seconds; index++) writeSync(file, second(index));
  closeSync(file);
}

/** Each writes a recording, and returns the file that holds its samples. */
const WRITERS: Record<string, (folder: string, seconds: number) => string> = {
  WFDB(folder, seconds) {
    const lines = leads.map(
      (lead, i) => `r.dat 16 1000/mV 16 0 0 ${checksum([checksum(lead) * seconds])} 0 V${i + 1}`,
    );
    writeFileSync(join(folder, "r.hea"), [`r 2 ${RATE_HZ} ${seconds * RATE_HZ}`, ...lines].join("\n"));
    const bytes = pack("i16", interleave(leads));
    writeSeconds(join(folder, "r.dat"), new Uint8Array(0), seconds, () => bytes);
    return "r.dat";
  },
  EDF(folder, seconds) {
    const header = edfHeader(
      leads.map((_, i) => ({ label: `V${i + 1}`, perRecord: RATE_HZ })),
      { declaredRecords: seconds },
    );
    const bytes = pack("i16", leads.flat());
    writeSeconds(join(folder, "r.edf"), header, seconds, () => bytes);
    return "r.edf";
  },
  CSV(folder, seconds) {
    const rows = leads[0].map(
      (value, i) => `${(i / RATE_HZ).toFixed(3).slice(1)},${(value / 1000).toFixed(3)}\n`,
    );
    writeSeconds(join(folder, "r.csv"), Buffer.from("time (s),ECG (mV)\n"), seconds, (index) =>
      Buffer.from(index + rows.join(`${index}`)),
    );
    return "r.csv";
  },
};

/** Processor time, which other work on the machine disturbs less than it does the clock. */
async function readThrough(path: string) {
  const before = process.cpuUsage();
  const [found] = await findRecordings(await pathSources([path]));
  const recording = await found.open();
  const [{ length }] = recording.channels;
  for (let first = 0; first < length; first += BLOCK_SAMPLES)
    await recording.read([...recording.channels.keys()], first, BLOCK_SAMPLES);
  const { user, system } = process.cpuUsage(before);
  return {
    seconds: (user + system) / 1e6,
    peakMb: process.resourceUsage().maxRSS / 1024,
    length,
    warnings: recording.warnings,
  };
}

function measure(format: string, hours: number) {
  const folder = mkdtempSync(join(tmpdir(), "eupnea-"));
  try {
    const path = join(folder, WRITERS[format](folder, 3600 * hours));
    const output = execFileSync(process.execPath, [process.argv[1], path], { encoding: "utf8" });
    const result: Awaited<ReturnType<typeof readThrough>> = JSON.parse(output);
    if (result.length !== 3600 * hours * RATE_HZ || result.warnings.length > 0)
      throw new Error(`Misread: ${output}`);
    const megabytes = statSync(path).size / 1e6;
    report(`${format}, ${hours} h, ${megabytes.toFixed(0)} MB: speed`, megabytes / result.seconds, "MB/s");
    report(`${format}, ${hours} h: peak memory of the process`, result.peakMb, "MB");
    return result;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[2]) {
  console.log(JSON.stringify(await readThrough(process.argv[2])));
} else {
  for (const format of Object.keys(WRITERS)) {
    const [day, tenDays] = [24, 240].map((hours) => measure(format, hours));
    check(`${format}: time, 240 h over 24 h`, tenDays.seconds / day.seconds, "x", { atMost: 12 });
    check(`${format}: peak memory, 240 h over 24 h`, tenDays.peakMb / day.peakMb, "x", { atMost: 1.5 });
  }
}
