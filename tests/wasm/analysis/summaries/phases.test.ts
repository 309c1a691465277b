import { describe, expect, it } from "vitest";
import { analyzeRecording, summarize } from "../../../../wasm/src/analysis/index.ts";
import { phasesFromMarkers, readMarkers } from "../../../../wasm/src/analysis/markers.ts";
import { reviewed } from "../../../../wasm/src/analysis/review.ts";
import { needsAnalysis, withScaledTimes } from "../../../../wasm/src/analysis/settings.ts";
import { summarizeSpans } from "../../../../wasm/src/analysis/summaries/phases.ts";
import { loadEngine } from "../../../../wasm/src/engine/engine.ts";
import { simulate } from "../../../../wasm/src/engine/simulator.ts";
import { recordingOf } from "../../../support/recordings.ts";

/** A window every 5 s for each entry: a reason, or none for a reliable one. */
const windows = (...runs: [count: number, reason?: string][]) =>
  runs
    .flatMap(([count, reason]) => Array(count).fill(reason))
    .map((reason, i) => ({
      start: 5 * i,
      end: 5 * i + 32,
      rate: 12,
      confidence: 0.9,
      reliable: !reason,
      reason,
      heartRate: 60,
    }));

describe("a summary", () => {
  it("gives no rate from a few stray windows, however many there are in a long recording", () => {
    expect(summarize(windows([20, "noise"], [3], [20, "noise"]))).toMatchObject({
      rate: null,
      confidence: null,
      reliable: 3 / 43,
    });
    expect(
      summarize(
        windows(
          ...Array(100)
            .fill([[3], [27, "noise"]])
            .flat(),
        ),
      ).rate,
    ).toBeNull();
  });

  it("gives one from a clip's only window, and from a long clean stretch among noise", () => {
    expect(summarize(windows([1])).rate?.typical).toBe(12);
    expect(summarize(windows([1000, "noise"], [60])).rate?.typical).toBe(12);
  });

  it("does not count excluded time against the reliable share", () => {
    const { reliable, reasons } = summarize(windows([3], [1, "noise"], [12, "excluded"]));
    expect([reliable, reasons]).toEqual([0.75, { noise: 0.25, excluded: 0.75 }]);
  });
});

describe("heart rate variability", async () => {
  await loadEngine();
  // A heart that is fastest as each breath of 5 s is drawn, with a slower sway on top.
  const beats = [0.3];
  for (let time = 0.3; time < 119; beats.push(time)) {
    time += 0.8 - 0.05 * Math.sin((2 * Math.PI * time) / 5) + 0.02 * Math.sin(time / 3);
  }
  const breathsFrom = (first: number) =>
    Array.from({ length: 22 }, (_, i) => ({
      start: first + 5 * i,
      time: first + 5 * i + 2.5,
      end: first + 5 * i + 5,
    }));
  const found = {
    estimates: windows([19]),
    beats,
    rejectedBeats: [],
    breaths: breathsFrom(0),
    pauses: [],
    inhalation: "up",
    settings: {},
  };
  const measure = (changes = {}) => summarizeSpans({ ...found, ...changes }, [{ start: 0, end: 122 }])[0];

  it("is what NeuroKit2 0.3.0 gives for the same beats and breaths", () => {
    expect(measure()).toMatchObject({
      rmssd: expect.closeTo(34.24, 2),
      sdnn: expect.closeTo(38.232, 2),
      rsa: expect.closeTo(94.863, 2),
      breaths: 22,
      rateSd: 0,
    });
  });

  it("finds the same swing in a waveform of unknown sign that is upside down", () => {
    expect(measure({ breaths: breathsFrom(2.5), inhalation: "unknown" }).rsa).toBeCloseTo(
      measure().rsa,
      -0.5,
    );
    expect(measure({ breaths: breathsFrom(2.5) }).rsa).toBeLessThan(measure().rsa / 2);
  });

  it.each([
    ["an ectopic beat", { beats: beats.with(50, beats[50] - 0.3), rejectedBeats: [beats[50] - 0.3] }],
    ["a missed beat", { beats: beats.toSpliced(50, 1) }],
    ["a gap", { beats: beats.toSpliced(50, 8) }],
    [
      "an excluded stretch",
      {
        beats: beats.with(50, beats[50] - 0.3),
        settings: { exclude: [{ start: beats[49] + 0.1, end: beats[50] }] },
      },
    ],
  ])("is not inflated by %s", (_, changes) => {
    for (const name of ["rmssd", "sdnn", "rsa"])
      expect(measure(changes)[name] / measure()[name]).toBeCloseTo(1, 1);
  });

  it.each(["noise", "irregular-rhythm"])("is not given where every window has the reason %s", (reason) => {
    expect(measure({ estimates: windows([19, reason]) })).toMatchObject({
      rmssd: null,
      sdnn: null,
      rsa: null,
      rateSd: null,
    });
  });
});

describe("the analysis of a study's recording", async () => {
  const parts = await Promise.all([
    simulate({ breathing: { rate: 15, pauses: [{ start: 100, end: 125 }] } }, 200),
    simulate({ breathing: { rate: 28 } }, 100),
  ]);
  const recording = recordingOf({ II: Float32Array.from(parts.flatMap(({ leads }) => [...leads[0]])) });
  const phases = [
    { name: "rest", start: 0, end: 200 },
    { name: "task", start: 215, end: 400 },
    { name: "cue", start: 10, end: 20 },
  ];
  const result = await analyzeRecording(recording, { phases });

  it("sums up each phase, and flags the one outside the high-frequency band", () => {
    expect(result.phases).toMatchObject([
      {
        ...phases[0],
        summary: { rate: { typical: expect.closeTo(15, 0) }, pauses: 1, outsideHfBand: false },
      },
      { ...phases[1], summary: { rate: { typical: expect.closeTo(28, 0) }, pauses: 0, outsideHfBand: true } },
      { ...phases[2], summary: { rate: null, outsideHfBand: null } },
    ]);
    expect(result.warnings).toEqual([
      `The phase "task" ends after the recording's end, at 300 s.`,
      'The phase "cue" is too short for a breathing rate, which needs a whole window of 32 s.',
    ]);
  });

  it("takes back what it said of phases that are gone, and nothing that only reads alike", () => {
    const alike = `The phase "x" ends after the recording's end, says the file.`;
    expect(reviewed({ ...result, warnings: [alike, ...result.warnings] }, {}).warnings).toEqual([alike]);
  });

  it("dismisses a pause and takes it back without the engine, as an analysis would", async () => {
    const settings = {
      ...result.settings,
      phases: phases.slice(0, 1),
      dismissedPauses: [{ start: 95, end: 130 }],
    };
    const dismissed = reviewed(result, settings);
    expect(needsAnalysis(result.settings, settings)).toBe(false);
    expect(dismissed).toMatchObject({
      pauses: [],
      dismissedPauses: result.pauses,
      summary: { pauses: 0 },
      warnings: [],
    });
    expect(dismissed).toEqual(await analyzeRecording(recording, settings));
    expect(reviewed(dismissed, result.settings)).toEqual(result);
  });

  it("follows corrected beats", async () => {
    const [removed, rejected] = [result.beats[20], result.beats[40]];
    const beatEdits = [
      { time: removed, action: "remove" },
      { time: rejected, action: "reject" },
    ];
    const edited = await analyzeRecording(recording, { beatEdits });
    expect(needsAnalysis(result.settings, edited.settings)).toBe(true);
    expect(edited.beats).toHaveLength(result.beats.length - 1);
    expect(edited.rejectedBeats).toContainEqual(expect.closeTo(rejected, 2));
  });

  it.each([
    { phases: [{ name: " ", start: 0, end: 1 }] },
    { phases: [{ name: "a", start: 2, end: 1 }] },
    { phases: [null] },
    { notes: 1 },
    { dismissedPauses: "all" },
  ])("refuses the settings %j", async (settings) => {
    await expect(analyzeRecording(recording, settings)).rejects.toMatchObject({ code: "bad-settings" });
  });
});

it("keeps every correction at its sample, and typed phases at their times, when the sampling rate changes", () => {
  const at = (time: number) => {
    const span = { start: time, end: 2 * time };
    return {
      exclude: [span],
      dismissedPauses: [span],
      sleep: span,
      phases: [
        { name: "a", ...span, onSignal: true },
        { name: "typed", start: 30, end: 60 },
      ],
      beatEdits: [{ time, action: "add" }],
    };
  };
  expect(withScaledTimes(at(10), 0.5)).toEqual(at(5));
});

describe("phases from markers", () => {
  it.each([
    [
      "until the next marker",
      [
        [0, "rest"],
        [60, "task"],
      ],
      [
        ["rest", 0, 60],
        ["task", 60, 300],
      ],
    ],
    [
      "for their duration",
      [
        [10, "rest", 30],
        [20, "cough", 2],
      ],
      [["rest", 10, 40]],
    ],
    [
      "until their own end",
      [
        [0, "Rest start"],
        [50, "key"],
        [55, "rest end"],
        [100, "begin: task"],
        [200, "end: task"],
      ],
      [
        ["Rest", 0, 55],
        ["task", 100, 200],
      ],
    ],
    [
      "joined where one name goes on",
      [
        [0, "N2", 30],
        [30, "N2", 30],
        [60, "REM", 400],
      ],
      [
        ["N2", 0, 60],
        ["REM", 60, 300],
      ],
    ],
  ])("last %s", (_, markers, expected) => {
    const phases = phasesFromMarkers(
      markers.map(([time, text, duration]) => ({ time, text, duration })),
      300,
    );
    expect(phases.map(({ name, start, end }) => [name, start, end])).toEqual(expected);
  });

  it("are not made of beat and breath labels", async () => {
    const annotations = async () => [
      { time: 9, text: " task " },
      { time: 1, text: "N", beat: true },
      { time: 2, text: "breath" },
    ];
    expect(await readMarkers({ annotations, channels: [] })).toEqual([{ time: 9, text: "task" }]);
  });
});
