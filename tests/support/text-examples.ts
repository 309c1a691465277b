// Small files in the layout of each device and program, all holding `SAMPLES`.
import { range, spikes } from "./text.ts";

export const SAMPLES = spikes(400);

const rows = (row: (value: number, i: number) => string, from = 0, to = SAMPLES.length) =>
  `${SAMPLES.map(row).slice(from, to).join("\n")}\n`;

export function appleWatch(keys: string[], rate: string, lead: string, number: (value: number) => string) {
  const values = [
    "Ada Example",
    '"1 Jan 1950"',
    "2024-03-05 10:20:30 +0100",
    "-",
    "",
    "1.90",
    '"Watch6,2"',
    rate,
  ];
  const header = values.map((value, i) => `${keys[i]},${value}`).join("\n");
  return `${header}\n\n\n${keys[8]},${lead}\n${keys[9]},µV\n\n${rows((value) => number(value + 0.125))}`;
}

export const GERMAN_KEYS =
  "Name,Geburtstag,Aufzeichnungsdatum,Klassifizierung,Symptome,Softwareversion,Gerät,Messrate,Ableitung,Einheit".split(
    ",",
  );

const openSignalsDevice = (sensor: string[], position: number) => ({
  sensor,
  position,
  column: ["nSeq", "I1", ...sensor.map((_, i) => `A${i + 1}`)],
  "sampling rate": 100,
  date: "2024-3-5",
  time: "7:3:47.5",
});

export const labChartBlock = (interval: string, from: number, to: number) =>
  `Interval=\t${interval}\nExcelDateTime=\t4.5356500000000000e+04\t03/05/24 12:00:00\nTimeFormat=\tStartOfBlock\n` +
  `ChannelTitle=\tECG\tFlow\nRange=\t10.00 mV\t500.0 mV\nUnitName=\t*\tL/s\n` +
  rows(
    (value, i) => `${(i - from) / 200}\t${value / 1000}\t${i % 5}${i % 99 === 7 ? "\t#* cough" : ""}`,
    from,
    to,
  );

export const sampledData = (code: string, data: unknown[], rest: object = {}) => ({
  code: { coding: [{ code }] },
  valueSampledData: {
    origin: { value: 0, code: "uV" },
    period: 4,
    dimensions: 1,
    data: data.join(" "),
    ...rest,
  },
});

export const observation = (...component: object[]) => ({
  resourceType: "Observation",
  effectiveDateTime: "2024-03-05T10:20:30+01:00",
  component,
});

export const TEXT_EXAMPLES = {
  appleWatch: appleWatch(GERMAN_KEYS, '"512,469 Hertz"', "Ableitung I", (value) =>
    `${value}`.replace(".", ","),
  ),
  polar: `Phone timestamp;sensor timestamp [ns];ecg [uV]\n${rows(
    (value, i) =>
      `2024-03-05T10:20:3${Math.floor(i / 73)}.000;${599630059061536896n + (BigInt(i) * 1_000_000_000n) / 130n};${value}`,
  )}`,
  movesense: `${" ".repeat(80)}${"ECG".padEnd(80)}05.03.2410.20.30200 \nTimestamp,Sample\n${rows((value, i) => `${1709630430 + i / 199},${value}`)}`,
  movesenseJson: JSON.stringify({
    data: range(25, (p) => ({
      ecg: { Timestamp: 5000 + 125 * p, Samples: SAMPLES.slice(16 * p, 16 * p + 16) },
    })),
  }),
  openSignals: `# OpenSignals Text File Format\n# ${JSON.stringify({
    b: openSignalsDevice(["ECGBIT"], 1),
    a: openSignalsDevice(["PZT", "RAW"], 0),
  })}\n# EndOfHeader\n${rows((value, i) => `${i % 16}\t0\t${i % 7}\t3\t${i % 16}\t1\t${value}\t`)}`,
  openBci: `%OpenBCI Raw EXG Data\n%Sample Rate = 250 Hz\nSample Index, EXG Channel 0, Accel Channel 0, Other, Timestamp\n${rows(
    (value, i) => `${(i + 200) % 256}.0, ${value}, 0.1, 192.0, ${1709630430 + i / 250}`,
  )}`,
  shimmer: `"sep=\t"\nS_Timestamp_Unix_CAL\tS_ECG_LL-RA_24BIT_CAL\t\nms\tmV\t\n${rows(
    (value, i) =>
      `${(1709630430000 + (i * 1000) / 512).toExponential().replace("e+", "E")}\t${value / 1000}\t`,
  )}`,
  labChart: labChartBlock("0.005 s", 0, 200) + labChartBlock("0.005 s", 200, 400),
  rdsamp: `'sample interval','MLII'\n'0.008 sec','mV'\n${rows((value, i) => `${i},${value / 1000}`)}`,
  arduinoMonitor: `Starting up\n${rows((value, i) => `10:20:${(30 + i / 200).toFixed(3)} -> ECG: ${value}`)}`,
  arduinoPlotter: rows((value, i) => `ms:${5 * i},ECG:${value}`),
  fhir: JSON.stringify(
    observation(sampledData("131330", SAMPLES.slice(0, 150)), sampledData("131330", SAMPLES.slice(150))),
  ),
};
