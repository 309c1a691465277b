// Every file that devices and programs really wrote, opened alone, against what its manifest says of it.
import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, it } from "vitest";
import { findRecordings } from "../../../wasm/src/readers/index.ts";
import { pathSources } from "../../../wasm/src/readers/node/source.ts";
import { openOnly, refusal } from "../../support/reading.ts";
import { hasShared, sharedData } from "../../support/shared.ts";

const manifest = hasShared
  ? readFileSync(sharedData("formats/MANIFEST.tsv"), "utf8").trim().split("\n").slice(1)
  : [];
const rows = manifest
  .map((line) => line.split("\t"))
  .map((cells) => ({ file: cells[0], rate: cells[6], duration: cells[7] }));

const RESTING_ECG = /^(dicom|scp|hl7_aecg|muse_xml)\//;
/** The manifest gives a segment the length of its whole record. */
const MASTERS: [RegExp, string][] = [
  [/multiseg_fixed/, "wfdb/multiseg_fixed/041s.hea"],
  [/multiseg_variable/, "wfdb/multiseg_variable/s25047-2704-05-04-10-44.hea"],
];

/** The length in seconds with gaps, or else in samples. */
function declaredLength(duration: string) {
  const count = /(\d+) (samples|rows)/.exec(duration);
  return count
    ? { samples: Number(count[1]) }
    : { seconds: Number.parseFloat(duration.split("over ").at(-1) ?? "") };
}

describe.skipIf(!hasShared)("the samples of real formats", () => {
  it.each(["bidmc", "mitdb", "ludb", "ptb", "capnobase", "fantasia"])(
    "%s, as a folder, lists its records and nothing else",
    async (name) => {
      const headers = readdirSync(sharedData(name)).filter((file) => file.endsWith(".hea"));
      const found = await findRecordings(await pathSources([sharedData(name)]));
      expect(found.map(({ name }) => basename(name))).toEqual(headers.sort());
    },
  );

  it("are all listed", () => expect(rows.length).toBeGreaterThan(130));

  it.each(rows)("$file gives $rate Hz and $duration s, or says why not", async ({ file, rate, duration }) => {
    const master = MASTERS.find(([pattern]) => pattern.test(file))?.[1];
    const opening = openOnly(
      await pathSources([file, master ?? file].map((path) => sharedData("formats", path))),
    );
    if (RESTING_ECG.test(file))
      return expect(opening).rejects.toMatchObject(refusal("too-short", /10 s.*too short/));

    const { channels } = await opening;
    const trueRate = Number(/\d+(\.\d+)?/.exec(rate)?.[0]);
    const isUnstated = /not in file/.test(rate);
    const channel = channels.find(({ sampleRate }) =>
      isUnstated ? sampleRate === null : rate === "n/a" || Math.abs((sampleRate ?? 0) / trueRate - 1) < 0.002,
    );
    if (!channel)
      return expect.fail(`No channel at ${rate} Hz among ${channels.map(({ sampleRate }) => sampleRate)}.`);
    const { samples, seconds } = declaredLength(duration);
    if (seconds === undefined) return expect(channel.length).toBe(samples);
    // The manifest rounds to 0.1 s, and where rows come in packets it measures from stamp to stamp.
    const tolerance = /^xdf|packet_rows/.test(file) ? 0.6 : 0.06 + 0.0005 * seconds;
    expect(Math.abs(channel.length / (channel.sampleRate ?? trueRate) - seconds)).toBeLessThan(tolerance);
  });
});
