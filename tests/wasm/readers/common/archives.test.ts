import { gzipSync } from "node:zlib";
import { strToU8, Zip, ZipDeflate, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { inflatedSource } from "../../../../wasm/src/readers/common/archive/inflated-source.ts";
import { bytesSource } from "../../../../wasm/src/readers/common/sources.ts";
import { findRecordings } from "../../../../wasm/src/readers/index.ts";
import { join, pack, patched, scatter } from "../../../support/formats/binary.ts";
import { edfFile } from "../../../support/formats/edf.ts";
import { wfdbRecord } from "../../../support/formats/wfdb.ts";
import { expectSamples, openOnly, refusal, samplesOf, sourcesOf } from "../../../support/reading.ts";

const MIB = 2 ** 20;
const ecg = scatter(20_000, 2000);
const edf = edfFile([{ label: "ECG", perRecord: 250, samples: ecg }]);
const record = Object.fromEntries(
  Object.entries(wfdbRecord("d/r", { II: ecg })).map(([name, content]) => [name, join(content)]),
);
const directoryOf = (zip: Uint8Array) => Buffer.from(zip).indexOf("PK\x01\x02");

/** As archivers write that cannot seek: each file's sizes follow its data. */
function streamedZip(files: Record<string, Uint8Array>) {
  const parts: Uint8Array[] = [];
  const zip = new Zip((_, part) => parts.push(part));
  for (const [name, bytes] of Object.entries(files)) {
    const entry = new ZipDeflate(name);
    zip.add(entry);
    entry.push(bytes, true);
  }
  zip.end();
  return join(...parts);
}

describe("gzip", () => {
  it("is looked into, also in several members and around a record's parts", async () => {
    const members = join(gzipSync(edf.subarray(0, 9000)), gzipSync(edf.subarray(9000)));
    for (const files of [
      { packed: gzipSync(edf) },
      { "r.edf.gz": members },
      { "r.hea.gz": gzipSync(record["d/r.hea"]), "r.dat.gz": gzipSync(record["d/r.dat"]) },
    ]) {
      const recording = await openOnly(files);
      expectSamples(await samplesOf(recording), ecg);
      expect(recording.warnings).toEqual([]);
    }
  });

  it("gives what can be unpacked of a file that is cut short", async () => {
    const recording = await openOnly({ "r.edf.gz": gzipSync(edf).subarray(0, 20_000) });
    const samples = await samplesOf(recording);
    expect(samples.length).toBeGreaterThan(10_000);
    expectSamples(samples, ecg.slice(0, samples.length));
    expect(recording.warnings[0]).toContain("cut short or damaged");
  });

  it("warns of a wrong checksum", async () => {
    const packed = gzipSync(edf);
    const recording = await openOnly({ "r.edf.gz": patched(packed, packed.length - 8, [0, 0]) });
    expect(recording.warnings).toEqual([expect.stringContaining("checksum is wrong")]);
  });

  it("warns of it in each of a file's several recordings", async () => {
    const strips = [1, 2].map((seed) => ({ ecg: scatter(3000, 900, seed), fs: 250 }));
    const packed = gzipSync(JSON.stringify(strips));
    const found = await findRecordings(
      sourcesOf({ "r.json.gz": patched(packed, packed.length - 8, [0, 0]) }),
    );
    const recordings = await Promise.all(found.map(({ open }) => open()));
    expect(recordings.map(({ warnings }) => warnings)).toEqual(
      Array(2).fill([expect.stringContaining("checksum is wrong")]),
    );
  });

  it("stops a bomb after a small part of it", async () => {
    const zeros = gzipSync(Buffer.alloc(16 * MIB));
    const bomb = join(gzipSync(edf), ...Array(500).fill(zeros));
    await expect(openOnly({ "r.edf.gz": bomb })).rejects.toMatchObject(
      refusal("too-large", /over 200 times/),
    );
  });

  it("is read at any place, and side by side, without starting over", async () => {
    const plain = Buffer.concat(
      Array.from({ length: 600 }, (_, i) => pack("i16", scatter(1000, 9, i + 1))).flatMap((part) =>
        Array(10).fill(part),
      ),
    );
    const packed = bytesSource("r.gz", gzipSync(plain));
    const source = await inflatedSource(packed, "gzip", plain.length, []);
    for (let step = 0; step < 30; step++) {
      for (const start of [9e6, 0, 5e6]) {
        const offset = start + step * 100_000;
        expect(plain.subarray(offset, offset + 110_000).equals(await source.read(offset, 110_000))).toBe(
          true,
        );
      }
    }
  });

  it("can be cancelled", async () => {
    const [found] = await findRecordings(sourcesOf({ "r.edf.gz": gzipSync(edf) }));
    await expect(found.open({ signal: AbortSignal.abort() })).rejects.toMatchObject({ name: "AbortError" });
  });
});

describe("zip", () => {
  it.each([0, 6] as const)(
    "lists its recordings at level %i, nested ones too, and nothing else",
    async (level) => {
      const zip = zipSync(
        {
          ...record,
          "README.md": strToU8("Hello"),
          "__MACOSX/._r.edf": edf,
          "in.zip": zipSync({ "r.edf.gz": gzipSync(edf) }),
        },
        { level },
      );
      const found = await findRecordings(sourcesOf({ "a.zip": zip }));
      expect(found).toMatchObject([
        { name: "a.zip/d/r.hea", files: ["a.zip"] },
        { name: "a.zip/in.zip/r.edf.gz", files: ["a.zip"] },
      ]);
      for (const { open } of found) {
        const recording = await open();
        expectSamples(await samplesOf(recording), ecg);
        expect(recording.warnings).toEqual([]);
      }
    },
  );

  it("reads the sizes and offsets of Zip64", async () => {
    const plain = zipSync({ e: edf }, { level: 0 });
    const at = directoryOf(plain);
    const long = (...values: number[]) =>
      pack(
        "i32",
        values.flatMap((value) => [value, 0]),
      );
    const header = patched(
      patched(plain.subarray(at, at + 47), 20, pack("i32", [-1, -1, 1 | (28 << 16)])),
      42,
      pack("i32", [-1]),
    );
    const body = join(plain.subarray(0, at), header, pack("i16", [1, 24]), long(edf.length, edf.length, 0));
    const end = join(
      "PK\x06\x06",
      long(44),
      Buffer.alloc(12),
      long(1, 1, 75, at),
      "PK\x06\x07\0\0\0\0",
      long(body.length),
      "\x01\0\0\0PK\x05\x06",
      Buffer.alloc(16, 0xff),
      "\0\0",
    );
    const recording = await openOnly({ "a.zip": join(body, end) });
    expectSamples(await samplesOf(recording), ecg);
    expect(recording.warnings).toEqual([]);
  });

  it.each([zipSync, streamedZip])("salvages an archive that is cut short (%#)", async (write) => {
    const recording = await openOnly({ "a.zip": write(record).subarray(0, 20_000) });
    const samples = await samplesOf(recording);
    expect(samples.length).toBeGreaterThan(10_000);
    expectSamples(samples, ecg.slice(0, samples.length));
    expect(recording.warnings[0]).toContain("a.zip is cut short");
  });

  it("warns of a stored file that has changed", async () => {
    const zip = zipSync({ "r.edf": edf }, { level: 0 });
    const recording = await openOnly({ "a.zip": patched(zip, 5000, [zip[5000] ^ 1]) });
    expect(recording.warnings).toEqual([expect.stringContaining("checksum of r.edf")]);
  });

  const single = zipSync({ "r.edf": edf });
  const withField = (offset: number, bytes: Uint8Array | number[]) =>
    patched(single, directoryOf(single) + offset, bytes);
  it.each([
    ["a password", withField(8, [1]), "unsupported-format", /password/],
    ["another method", withField(10, [14]), "unsupported-format", /method 14/],
    ["a size of gigabytes", withField(24, pack("i32", [2e9])), "too-large", /over 200 times/],
    ["more bytes than declared", withField(24, pack("i32", [100])), "too-large", /limit/],
    [
      "deep nesting",
      [1, 2, 3].reduce((inner) => zipSync({ "in.zip": inner }), single),
      "too-large",
      /archives within/,
    ],
    ["no recording", zipSync({ "README.md": strToU8("Hello") }), "no-recording", /a\.zip holds no recording/],
  ])("is refused for %s", async (_, zip, code, message) => {
    await expect(openOnly({ "a.zip": zip })).rejects.toMatchObject(refusal(code, message));
  });
});
