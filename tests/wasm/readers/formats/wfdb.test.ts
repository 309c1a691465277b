import { describe, expect, it } from "vitest";
import { findRecordings } from "../../../../wasm/src/readers/index.ts";
import { gap, interleave, join, pack, patched, scatter } from "../../../support/formats/binary.ts";
import { annotationFile, PACKINGS, wfdbRecord } from "../../../support/formats/wfdb.ts";
import { expectSamples, openOnly, refusal, samplesOf, sourcesOf } from "../../../support/reading.ts";

const [a, b] = [scatter(2001, 100, 1), scatter(2001, 100, 2)];
const record = wfdbRecord("r", { II: a, V: b });

describe("WFDB samples", () => {
  it.each(Object.entries(PACKINGS))(
    "are unpacked from format %s, with the lowest value missing",
    async (format, [bits]) => {
      const peak = 2 ** (bits - 1) - 1;
      const signals = [1, 2, 3].map((seed) => [peak, -peak, -peak - 1, ...scatter(1498, peak, seed)]);
      const recording = await openOnly(
        wfdbRecord("r", { I: signals[0], II: signals[1], III: signals[2] }, Number(format)),
      );
      for (const [index, signal] of signals.entries())
        expectSamples(await samplesOf(recording, index), signal.with(2, Number.NaN));
      expect(recording.warnings).toEqual([]);
    },
  );

  it("are summed from the differences of format 8, also when read from the middle", async () => {
    const steps = scatter(600_000, 100);
    let level = 7;
    const levels = steps.map((step) => (level += step));
    const recording = await openOnly({ "r.hea": "r 1 250\nr.dat 8 1 8 0 7", "r.dat": pack("i8", steps) });
    expectSamples((await recording.read([0], 590_000, 100))[0], levels.slice(590_000, 590_100));
    expectSamples((await recording.read([0], 262_100, 100))[0], levels.slice(262_100, 262_200));
  });

  it("are scaled to millivolts by gain, baseline and unit, or by the format's defaults", async () => {
    const header =
      "r 3 360 2001\nr.dat 16 4e1(10)/uV\nr.dat 16 0 12 20\nr.dat 16 2/mmHg 12 0 0 0 0 ABP, left";
    const recording = await openOnly({ "r.hea": header, "r.dat": pack("i16", interleave([a, a, a])) });
    expect(recording.channels.map(({ label, unit }) => [label, unit])).toEqual([
      ["Signal 1", "mV"],
      ["Signal 2", "mV"],
      ["ABP, left", "mmHg"],
    ]);
    expectSamples(
      await samplesOf(recording, 0),
      a.map((value) => (value - 10) / 40_000),
    );
    expectSamples(
      await samplesOf(recording, 1),
      a.map((value) => (value - 20) / 200),
    );
    expectSamples(await samplesOf(recording, 2), a, 0.5);
  });

  it("keep their own rate, skew and byte offset", async () => {
    const [even, odd] = [0, 1].map((phase) => a.slice(0, 2000).filter((_, i) => i % 2 === phase));
    const recording = await openOnly({
      "r.hea":
        "# a note first\r\nr 2 125/1000 1000 8:26:04.5 26/10/1994\r\nr.mat 16x2+24 1\r\nr.mat 16:3+24 1\r\n",
      "r.mat": join(Buffer.alloc(24), pack("i16", interleave([even, odd, b]))),
    });
    expect(recording.channels).toMatchObject([
      { sampleRate: 250, length: 2000 },
      { sampleRate: 125, length: 1000 },
    ]);
    expect(recording.startTime).toBe("1994-10-26T08:26:04.500");
    expectSamples(await samplesOf(recording, 0), a.slice(0, 2000));
    expectSamples(await samplesOf(recording, 1), [...b.slice(3, 1000), ...gap(3)]);
  });

  it("have no rate where the header gives none", async () => {
    const recording = await openOnly({ "r.hea": "r 1\nr.dat 16", "r.dat": pack("i16", a) });
    expect(recording.channels).toMatchObject([{ sampleRate: null, length: 2001 }]);
  });

  it("are found through a header that a browser saved as .txt", async () => {
    expect((await openOnly({ "r.hea.txt": record["r.hea"], "r.dat": record["r.dat"] })).format).toBe("wfdb");
  });
});

describe("a WFDB record of segments", () => {
  const segments = { ...record, ...wfdbRecord("s", { V: a }) };
  const variable = {
    "m.hea": "m/4 2 250 4052\nlayout 0\nr 2001\n~ 50\ns 2001",
    "layout.hea": "layout 2 250 0\n~ 0 9/mV 8 0 0 0 0 V\n~ 0 9/mV 8 0 0 0 0 II",
    ...segments,
  };

  it("joins segments of a fixed layout", async () => {
    const recording = await openOnly({
      "m.hea": "m/2 2 250\nr 2001\nq 2001",
      ...record,
      ...wfdbRecord("q", { II: b, V: a }),
    });
    expectSamples(await samplesOf(recording), [...a, ...b]);
  });

  it("matches signals by name in a variable layout, and keeps gaps", async () => {
    const recording = await openOnly(variable);
    expectSamples(await samplesOf(recording, 0), [...b, ...gap(50), ...a]);
    expectSamples(await samplesOf(recording, 1), [...a, ...gap(2051)]);
    expect(recording.warnings).toEqual([]);
  });

  it("takes a missing segment for a gap, and names its file", async () => {
    const { "r.dat": _, ...rest } = variable as Record<string, string>;
    const recording = await openOnly(rest);
    expectSamples(await samplesOf(recording, 0), [...gap(2051), ...a]);
    expect(recording.warnings).toEqual([expect.stringContaining("needs r.dat")]);
  });

  it("cannot be its own segment", async () => {
    await expect(openOnly({ "m.hea": "m/1 1 250\nm 100" })).rejects.toMatchObject(
      refusal("damaged-file", /segments of its own/),
    );
  });
});

describe("WFDB annotations", () => {
  it("give beats, notes and long steps in seconds", async () => {
    const recording = await openOnly({
      ...record,
      "r.atr": annotationFile([125, 1], [70_000, 28, "(AFIB"], [250, 5], [0, 22, "ann1"]),
    });
    expect(await recording.annotations?.()).toEqual([
      { time: 0.5, text: "N", beat: true, source: "atr" },
      { time: 280.5, text: "+ (AFIB", beat: false, source: "atr" },
      { time: 281.5, text: "V", beat: true, source: "atr" },
      { time: 281.5, text: "ann1", beat: false, source: "atr" },
    ]);
  });

  it("follow the file's own time resolution", async () => {
    const recording = await openOnly({
      ...record,
      "r.qrs": annotationFile([0, 22, "## time resolution: 1000"], [125, 1]),
    });
    expect(await recording.annotations?.()).toMatchObject([{ time: 0.125 }]);
  });

  it("are left out with a warning if their file is cut short", async () => {
    const recording = await openOnly({ ...record, "r.atr": annotationFile([125, 1], [9, 1]).subarray(0, 4) });
    expect(await recording.annotations?.()).toEqual([]);
    expect(recording.warnings).toEqual([expect.stringContaining("r.atr")]);
  });
});

describe("a damaged WFDB record", () => {
  const dat = record["r.dat"] as Uint8Array;
  const split = "r 2 250 2001\ne.dat 16 1/mV 0 0 0 0 0 II\np.dat 16 1/mmHg 0 0 0 0 0 ABP";

  it("is read as far as it goes", async () => {
    const recording = await openOnly({ ...record, "r.dat": dat.subarray(0, 4003) });
    expectSamples(await samplesOf(recording), a.slice(0, 1000));
    expect(recording.warnings).toEqual([expect.stringMatching(/r\.dat is cut short.*49%/)]);
  });

  it("warns of samples past the declared end", async () => {
    const recording = await openOnly({ ...record, "r.dat": join(dat, dat) });
    expect(recording.warnings).toEqual([expect.stringContaining("holds 4002 frames")]);
  });

  it("warns of a wrong checksum, once, and names the signal", async () => {
    const recording = await openOnly({ ...record, "r.dat": patched(dat, 402, [dat[402] ^ 1]) });
    await samplesOf(recording);
    await samplesOf(recording);
    expect(recording.warnings).toEqual([expect.stringContaining('checksum of signal "V"')]);
  });

  it("names the missing signal file, or the missing header", async () => {
    await expect(openOnly({ "r.hea": record["r.hea"] })).rejects.toMatchObject(
      refusal("missing-file", /needs r\.dat/),
    );
    await expect(openOnly({ "r.dat": dat })).rejects.toMatchObject(refusal("missing-file", /r\.hea/));
    await expect(openOnly({ "r.hea": split, "p.dat": dat })).rejects.toMatchObject(
      refusal("missing-file", /needs e\.dat/),
    );
  });

  it("keeps its ECG when another signal's file is missing", async () => {
    const recording = await openOnly({ "r.hea": split, "e.dat": pack("i16", a) });
    expectSamples(await samplesOf(recording), a);
    expect(recording.warnings).toEqual([expect.stringMatching(/needs p\.dat.*Left out: ABP/)]);
  });

  it("is found after both of its files were renamed, or changed case", async () => {
    const renamed = await openOnly({ "r (1).hea": record["r.hea"], "r (1).dat": dat });
    expect(renamed.warnings).toEqual([expect.stringContaining("r (1).dat was read in its place")]);
    expectSamples(await samplesOf(await openOnly({ "R.HEA": record["r.hea"], "R.DAT": dat })), a);
  });

  it.each(["../r.dat", "sub/r.dat", "/r.dat", "sub\\r.dat", "C:r.dat"])("may not name %s", async (path) => {
    const found = await findRecordings(
      sourcesOf({ "d/r.hea": `r 1 250\n${path} 16`, "r.dat": dat, "d/sub/r.dat": dat }),
    );
    await expect(found[0].open()).rejects.toMatchObject(refusal("unsafe-path", /own folder/));
  });

  it.each([
    ["r 1 250 999999999999\nr.dat 16", "too-large", /days/],
    ["r 99999 250\nr.dat 16", "too-large", /99999 channels/],
    ["r/2 1 250\nq 9\n~ 999999999999", "too-large", /days/],
    ["r 1 0\nr.dat 16", "damaged-file", /sampling rate/],
    ["r 2 250\nr.dat 16", "damaged-file", /2 signals and lists 1/],
    ["r 1 250\nr.dat 16 much", "damaged-file", /signal 1/],
    ["r 1 250\nr.dat 17", "unsupported-format", /format 17/],
    ["r 0 250", "no-signal", /no samples/],
  ])("is refused for the header %j", async (header, code, message) => {
    const [found] = await findRecordings(
      sourcesOf({ "r.hea": header, "r.dat": dat, ...wfdbRecord("q", { II: a }) }),
    );
    await expect(found.open()).rejects.toMatchObject(refusal(code, message));
  });
});
