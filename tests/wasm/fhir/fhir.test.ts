import { afterEach, describe, expect, test, vi } from "vitest";
import { toFhirBundle, toFhirObservations } from "../../../wasm/src/fhir/index.ts";
import { validateFhir } from "../../support/fhir.ts";
import { failed, guess, known, measurement, trusted } from "./inputs.ts";

const filing = { subject: "Patient/123", type: "transaction" };

afterEach(() => vi.unstubAllEnvs());

test("a reliable window gives both rates, coded in LOINC and UCUM, over its own period", () => {
  const [breathing, heart] = toFhirObservations(trusted, { ...known, method: "kontaxis" });
  const perMinute = { system: "http://unitsofmeasure.org", code: "/min" };
  expect(breathing).toMatchObject({
    code: { coding: [{ system: "http://loinc.org", code: "9279-1" }] },
    category: [{ coding: [{ code: "vital-signs" }] }],
    subject: { reference: "Patient/123" },
    effectivePeriod: { start: "2026-03-01T08:30:05.000Z", end: "2026-03-01T08:30:37.000Z" },
    valueQuantity: { value: 14.3, ...perMinute },
    method: { text: expect.stringContaining("kontaxis") },
  });
  expect(heart).toMatchObject({
    code: { coding: [{ code: "8867-4" }] },
    valueQuantity: { value: 71, ...perMinute },
  });
  expect(breathing).not.toHaveProperty("dataAbsentReason");
});

test("an unreliable window gives its reason, and its guess appears nowhere", () => {
  const observations = toFhirObservations([guess], known);
  expect(observations).toHaveLength(2);
  for (const observation of observations) {
    expect(observation).not.toHaveProperty("valueQuantity");
    expect(observation.dataAbsentReason.text).toContain("noisy");
  }
  expect(JSON.stringify(observations)).not.toMatch(/14\.[23]/);
});

test("a result brings its method and start time, which is local time if it has no offset", () => {
  vi.stubEnv("TZ", "Asia/Tokyo");
  const result = { method: "sarkar", estimates: [trusted], source: { startTime: "2026-03-01T09:30:00" } };
  const [own] = toFhirObservations(result);
  expect(own.method.text).toContain("sarkar");
  expect(own.effectivePeriod.start).toBe("2026-03-01T00:30:05.000Z");
  expect(toFhirObservations(result, { startTime: new Date(0) })[0].effectivePeriod.start).toMatch(/^1970/);
});

test("without a start time or a subject, neither is made up and no profile is claimed", () => {
  const [observation] = toFhirObservations(trusted);
  expect(observation.effectivePeriod).toEqual({
    extension: [expect.objectContaining({ valueCode: "unknown" })],
  });
  expect(observation.note[0].text).toContain("From 5 s to 37 s");
  expect(observation).not.toHaveProperty("subject");
  expect(observation).not.toHaveProperty("meta");
});

test.each([
  [{ startTime: "yesterday" }, "bad-start-time"],
  [{ startTime: "03/01/2026 09:30" }, "bad-start-time"],
  [{ startTime: "2026-02-30T09:30:00Z" }, "bad-start-time"],
  [{ startTime: new Date(Number.NaN) }, "bad-start-time"],
  [{ subject: "" }, "bad-subject"],
  [{ subject: "two words" }, "bad-subject"],
  [{ subject: {} }, "bad-subject"],
  [{ interval: 5 }, "bad-fhir-option"],
  [{ interval: "300" }, "bad-fhir-option"],
  [{ type: "history" }, "bad-fhir-option"],
  [{ effective: "instant" }, "bad-fhir-option"],
  [{ encounter: "" }, "bad-fhir-option"],
  [{ encounter: "456" }, "bad-fhir-option"],
  [{ encounter: "Patient/123" }, "bad-fhir-option"],
])("%j is refused", (options, code) => {
  expect(() => toFhirBundle(trusted, options)).toThrow(expect.objectContaining({ code }));
});

test("a dateTime is the window's start and stands alone, and none is made up", () => {
  const [dated] = toFhirObservations(trusted, { ...known, effective: "dateTime" });
  expect(dated.effectiveDateTime).toBe("2026-03-01T08:30:05.000Z");
  expect(dated).not.toHaveProperty("effectivePeriod");
  const [undated] = toFhirObservations(trusted, { subject: known.subject, effective: "dateTime" });
  expect(Object.keys(undated).filter((key) => /^(effective|meta)/.test(key))).toEqual([]);
});

test("each entry of a Bundle has a UUID of its own", () => {
  const urls = toFhirBundle([trusted, guess]).entry.map((entry) => entry.fullUrl);
  expect(new Set(urls).size).toBe(4);
  for (const url of urls) expect(url).toMatch(/^urn:uuid:\w{8}-\w{4}-4\w{3}-[89ab]\w{3}-\w{12}$/);
});

test("a measurement gives one Observation for each vital sign, over the stretch that they describe", () => {
  const effectivePeriod = { start: "2026-03-01T08:30:05.000Z", end: "2026-03-01T08:30:42.000Z" };
  expect(toFhirObservations(measurement)).toMatchObject([
    { effectivePeriod, valueQuantity: { value: 14.3 } },
    { effectivePeriod, valueQuantity: { value: 71 } },
  ]);
  for (const observation of toFhirObservations(failed)) {
    expect(observation).not.toHaveProperty("valueQuantity");
    expect(observation.dataAbsentReason.text).toContain("too short");
  }
});

test("an interval gives the median of its reliable windows, or no value if they are under half", () => {
  // The middles lie at 16, 21, ... 141 s: nine in the first minute, twelve in the second, five in the third.
  const estimates = Array.from({ length: 26 }, (_, i) => ({
    ...(i === 0 || (i >= 9 && i < 16) ? guess : trusted),
    start: 5 * i,
    end: 5 * i + 32,
    rate: 10 + i,
  }));
  const breathing = toFhirObservations(estimates, { ...known, interval: 60 }).filter((_, i) => i % 2 === 0);
  expect(breathing.map(({ valueQuantity }) => valueQuantity?.value)).toEqual([14.5, undefined, 33]);
  expect(breathing.map(({ effectivePeriod }) => effectivePeriod.end.slice(14, 19))).toEqual([
    "31:00",
    "32:00",
    "32:37",
  ]);
  expect(breathing[1].dataAbsentReason.text).toContain("noisy");
  expect(breathing[1].note[0].text).toContain("5 of 12");
});

test("an event's estimate brings its own start time", () => {
  const [{ effectivePeriod }] = toFhirObservations({ ...trusted, startTime: known.startTime });
  expect(effectivePeriod.start).toBe("2026-03-01T08:30:05.000Z");
});

test.each([
  ["measurement", (simulated) => ({ ...measurement, simulated })],
  ["result", (simulated) => ({ method: "fusion", estimates: [trusted], source: { simulated } })],
  ["estimate", (simulated) => ({ ...trusted, simulated })],
])("a simulated %s is labelled as test data, and a real one is not", (_, make) => {
  const bundle = toFhirBundle(make(true), known);
  for (const { meta } of [bundle, ...bundle.entry.map(({ resource }) => resource)]) {
    expect(meta.security).toMatchObject([
      { system: "http://terminology.hl7.org/CodeSystem/v3-ActReason", code: "HTEST" },
    ]);
  }
  expect(JSON.stringify(toFhirBundle(make(undefined), known))).not.toMatch(/HTEST|Simulated/);
});

test.each([
  ["Patient/123", true],
  ["https://fhir.example/r4/Patient/1/_history/2", true],
  [{ type: "Patient", identifier: { value: "7" } }, true],
  ["Group/123", false],
  ["123", false],
  ["NotAPatient/1", false],
  [{ identifier: { value: "7" } }, false],
  [{ display: "Bed 4" }, false],
])("the vital-signs profile for the subject %j: %s", (subject, claimed) => {
  const options = { subject, effective: "dateTime" };
  expect(toFhirObservations(measurement, options)[0].meta?.profile !== undefined).toBe(claimed);
});

describe("Medplum's FHIR R4 validator", () => {
  const windows = [
    trusted,
    guess,
    { ...guess, rate: null, reason: "excluded" },
    { ...trusted, heartRate: null },
  ];

  test.each([
    ["subject and time", windows, known],
    [
      "an identifier",
      windows,
      { ...known, subject: { identifier: { system: "urn:oid:2.999", value: "7" } } },
    ],
    ["neither subject nor time", windows, {}],
    ["no window", [], known],
    ["intervals", windows, { ...known, interval: 60 }],
    ["a simulated measurement to file", { ...measurement, simulated: true }, filing],
    ["a failed measurement to file", failed, filing],
  ])("accepts a Bundle with %s", (_, estimates, options) => {
    expect(validateFhir(toFhirBundle(estimates, options))).toEqual([]);
  });

  test("accepts each Observation under the vital-signs profile that it claims, and can object", () => {
    for (const observation of toFhirObservations(windows, { ...known, effective: "dateTime" })) {
      expect(validateFhir(observation)).toEqual([]);
      expect(() => validateFhir({ ...observation, subject: undefined })).toThrow(/subject/);
    }
  });

  test("accepts a Period, but would not if it claimed the profile", () => {
    const [{ meta }] = toFhirObservations(trusted, { ...known, effective: "dateTime" });
    const [observation] = toFhirObservations(trusted, known);
    expect(validateFhir(observation)).toEqual([]);
    expect(() => validateFhir({ ...observation, meta })).toThrow(/vs-1/);
  });
});
