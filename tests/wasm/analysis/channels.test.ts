import { describe, expect, it } from "vitest";
import { chooseChannels } from "../../../wasm/src/analysis/index.ts";
import { simulate, TWELVE_LEADS } from "../../../wasm/src/engine/simulator.ts";
import { refusal } from "../../support/reading.ts";
import { recordingOf } from "../../support/recordings.ts";
import { random } from "../../support/text.ts";

const { leads, breathing, beats } = await simulate({ leads: ["II", "V5"] }, 120);
const [ecg, second] = leads;
const next = random();
const noise = ecg.map(() => next() - 0.5);
const flat = ecg.map(() => 3);
/** A smooth wave that peaks 0.3 s after each beat, as at a finger. */
const pulse = ecg.map((_, i) =>
  beats.reduce((sum, beat) => sum + Math.exp(-(((i / 250 - beat - 0.3) / 0.11) ** 2)), 0),
);

async function chosen(channels: Record<string, Float32Array>, settings = {}) {
  const choice = await chooseChannels(recordingOf(channels), settings);
  return { names: choice.channels.map(({ name }) => name), warnings: choice.warnings.join(" ") };
}

describe("without names from the user", () => {
  it("every labelled lead is used, and nothing else", async () => {
    expect(await chosen({ RESP: breathing, II: ecg, A2: ecg, PLETH: pulse, V5: second })).toEqual({
      names: ["II", "V5"],
      warnings: "",
    });
  });

  it("a lead that is flat or noise is left out, with a warning", async () => {
    expect(await chosen({ I: flat, II: ecg, III: noise })).toEqual({
      names: ["II"],
      warnings: expect.stringContaining('"I", "III"'),
    });
  });

  it("a lead that is flat for most of the time is kept", async () => {
    expect((await chosen({ I: second.slice().fill(0, 0, 85 * 250), II: ecg })).names).toEqual(["I", "II"]);
  });

  it("a real ECG called A2 wins over a flat one called ECG", async () => {
    expect(await chosen({ ECG: flat, A1: noise, A2: ecg, A3: breathing })).toEqual({
      names: ["A2"],
      warnings: expect.stringMatching(/No ECG was found in "ECG".*"A2"/),
    });
  });

  it("unlabelled leads of one heart are used together", async () => {
    expect((await chosen({ a: noise, b: ecg, c: second })).names).toEqual(["b", "c"]);
  });

  it("two hearts, or an ECG and a pulse wave, are asked about", async () => {
    await expect(chosen({ a: ecg, b: pulse })).rejects.toMatchObject(refusal("need-channel", /"a", "b"/));
    const other = await simulate({ heart: { rate: 95 }, seed: 5 }, 120);
    await expect(chosen({ a: ecg, b: other.leads[0] })).rejects.toMatchObject(
      refusal("need-channel", /"a", "b"/),
    );
  });

  it("a file without an ECG is asked about", async () => {
    await expect(chosen({ a: noise, b: breathing, PLETH: pulse })).rejects.toMatchObject(
      refusal("need-channel", /No ECG.*"PLETH"/),
    );
  });

  it("of more than 16 leads the standard ones come first", async () => {
    const labels = [1, 2, 3, 4, 5, 6].map((n) => `ECG ${n}`).concat(TWELVE_LEADS);
    const { names, warnings } = await chosen(
      Object.fromEntries(labels.map((label) => [label, ecg.subarray(0, 6000)])),
    );
    expect(names).toEqual([...labels.slice(0, 4), ...TWELVE_LEADS]);
    expect(warnings).toContain('"ECG 5", "ECG 6"');
  });
});

describe("sampling rates", () => {
  const mixed = recordingOf({ I: ecg.filter((_, i) => i % 2 === 0), II: ecg, V5: second }, [125, 250, 250]);

  it("that differ leave the smaller group out", async () => {
    expect(await chooseChannels(mixed)).toMatchObject({
      sampleRate: 250,
      channels: [{ name: "II" }, { name: "V5" }],
      warnings: [expect.stringContaining('"I"')],
    });
  });

  it("that differ among named leads are refused", async () => {
    await expect(chooseChannels(mixed, { channels: ["I", "II"] })).rejects.toMatchObject(
      refusal("mixed-sample-rates", /share one rate/),
    );
  });

  it("are asked for if unknown, and refused if too low or too high", async () => {
    await expect(chooseChannels(recordingOf({ ECG: ecg }, [null]))).rejects.toMatchObject(
      refusal("need-sample-rate", /Hz/),
    );
    await expect(chooseChannels(recordingOf({ ECG: ecg }, [50]))).rejects.toMatchObject(
      refusal("bad-sample-rate", /50 Hz/),
    );
    for (const sampleRate of [99, 1e5, Number.NaN]) {
      await expect(chooseChannels(mixed, { sampleRate })).rejects.toMatchObject(
        refusal("bad-sample-rate", /rate given/),
      );
    }
  });

  it("count as 100 Hz where a clock runs a little slow", async () => {
    expect((await chooseChannels(recordingOf({ ECG: ecg }, [99.9]))).sampleRate).toBe(100);
  });
});

describe("a label that misleads", () => {
  it.each([
    [{ ECG: breathing, RESP: ecg }, "RESP"],
    [{ EMG: ecg, EEG: noise }, "EMG"],
  ])("gives way to the one channel with heartbeats (%#)", async (channels, name) => {
    expect(await chosen(channels)).toEqual({
      names: [name],
      warnings: expect.stringContaining(`heartbeats: "${name}"`),
    });
  });

  it("does not give way to a pulse wave, to several channels, or against the user", async () => {
    expect((await chosen({ ECG: flat, PLETH: pulse })).names).toEqual(["ECG"]);
    expect((await chosen({ ECG: flat, EEG1: ecg, EEG2: second })).names).toEqual(["ECG"]);
    expect(await chosen({ ECG: breathing, RESP: ecg }, { channels: ["ECG"] })).toEqual({
      names: ["ECG"],
      warnings: "",
    });
  });
});

describe("of copies of one lead", () => {
  it("the raw one is used", async () => {
    expect((await chosen({ ECG_Clean: ecg, ECG_Raw: ecg })).names).toEqual(["ECG_Raw"]);
  });

  it("the fastest is used, where none has a label", async () => {
    const slow = ecg.filter((_, i) => i % 2 === 0);
    const { channels } = await chooseChannels(recordingOf({ a: slow, b: slow, c: ecg }, [125, 125, 250]));
    expect(channels).toMatchObject([{ name: "c" }]);
  });
});

describe("a bare column", () => {
  const column = (samples: Float32Array) => ({ ...recordingOf({ ECG: samples }), format: "text" });

  it("whose samples take turns between two leads is asked about, and warned of if it is chosen", async () => {
    const mixed = column(
      new Float32Array(2 * ecg.length).map((_, i) => (i % 2 ? second[i >> 1] + 0.2 : ecg[i >> 1])),
    );
    await expect(chooseChannels(mixed)).rejects.toMatchObject(refusal("need-channel", /2 signals/));
    expect((await chooseChannels(mixed, { channels: ["ECG"] })).warnings).toEqual([
      expect.stringContaining("2 signals"),
    ]);
  });

  it.each([0, 50, 60])("with hum at %i Hz is one signal", async (hertz) => {
    const humming = ecg.map((value, i) => value + Math.sin((2 * Math.PI * hertz * i) / 250));
    expect((await chooseChannels(column(humming))).warnings).toEqual([]);
  });
});
