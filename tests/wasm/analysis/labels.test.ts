import { describe, expect, it } from "vitest";
import { describeChannels, findChannel, findRespirationChannel } from "../../../wasm/src/analysis/index.ts";
import { memoryRecording } from "../../../wasm/src/readers/common/memory-recording.ts";

const labelled = (...labels: string[]) =>
  memoryRecording({
    name: "a",
    format: "test",
    channels: labels.map((label) => ({ label, unit: "", sampleRate: 250, samples: new Float32Array(1) })),
  });
const described = (...labels: string[]) => describeChannels(labelled(...labels));

describe("a label", () => {
  it.each([
    [
      "II",
      [
        "II",
        "ii",
        "II,",
        "MLII",
        "Lead II",
        "LeadII",
        "lead_2",
        "ECG II",
        "ECGII",
        "EKG-II",
        "DII",
        "II (ECG)",
      ],
    ],
    ["II", ["Ableitung II", "Dérivation II", "MDC_ECG_LEAD_II", "Shimmer_40AC_ECG_LL-RA_24BIT_CAL", "II_mV"]],
    ["I", ["I", "Lead I", "ECG LA-RA"]],
    ["aVR", ["AVR,", "avr", "ECG aVR"]],
    ["V3", ["v3", "V 3", "ECG C3", "Lead V3"]],
    [
      undefined,
      ["ECG", "ECG 2", "ECG1", "EKG - ERS100C", "MCL1", "V,", "ecg_y", "Chest ECG", "心電図", "ЭКГ"],
    ],
  ])("is the ECG lead %s in any of its spellings", (lead, labels) => {
    for (const label of labels) expect(described(label)[0], label).toMatchObject({ role: "ecg", lead });
  });

  it.each([
    [
      "respiration",
      [
        "RESP,",
        "Resp chest",
        "CO2",
        "co2_y",
        "Thorax",
        "ABDO RES",
        "Airflow",
        "ECG_RESP_24BIT",
        "VolumeResp",
        "Nasal pressure",
      ],
    ],
    [
      "other",
      [
        "PLETH",
        "ABP",
        "EEG C3-A2",
        "ECG HR",
        "ECG_Status1",
        "LEADOFF",
        "Resp rate",
        "Accelerometer_X",
        "SpO2",
        "EMG1",
      ],
    ],
    ["unknown", ["A2", "column 2", "C3", "X", "EXG Channel 0", "value"]],
  ])("says %s", (role, labels) => {
    for (const label of labels) expect(described(label)[0].role, label).toBe(role);
  });

  it("is a Frank lead only beside the other two", () => {
    expect(described("vx", "vy", "vz").map(({ lead }) => lead)).toEqual(["X", "Y", "Z"]);
  });

  it("becomes a name that is tidy and unique", () => {
    expect(described(" II, ", "ECG", "ECG", "").map(({ name }) => name)).toEqual([
      "II",
      "ECG",
      "ECG (2)",
      "channel 4",
    ]);
  });
});

describe("a channel is found", () => {
  const recording = labelled("RESP,", "I", "MLII", "III", "EKG - ERS100C", "V1", "ECG a", "ECG b");

  it.each([
    ["resp", 0],
    ["i", 1],
    ["ml-ii", 2],
    ["II", 2],
    ["lead III", 3],
    ["EKG", 4],
    ["6", 5],
    ["V1 [mV]", 5],
  ])("by %j", (name, index) => expect(findChannel(recording, name)).toBe(index));

  it.each(["V", "I,II", "ECG", "", "9"])("but not by %j", (name) => {
    expect(() => findChannel(recording, name)).toThrow(expect.objectContaining({ code: "unknown-channel" }));
  });

  it('by "ECG" if it is the only lead', () => expect(findChannel(labelled("RESP", "V5"), "ECG")).toBe(1));

  it("that holds the breathing", () => {
    expect(findRespirationChannel(labelled("II", "Resp rate", "RESP"))).toBe(2);
    expect(findRespirationChannel(labelled("II"))).toBeUndefined();
  });
});
