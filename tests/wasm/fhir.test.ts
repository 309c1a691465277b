import { indexStructureDefinitionBundle, validateResource } from "@medplum/core";
import { readJson } from "@medplum/definitions";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { toFhirBundle, toFhirObservations } from "../../wasm/src/fhir.ts";

const trusted = { start: 5, end: 37, rate: 14.26, confidence: 0.97, reliable: true, heartRate: 71.04 };
const guess = { ...trusted, start: 10, end: 42, confidence: 0.3, reliable: false, reason: "noise" };
const known = { subject: "Patient/123", startTime: "2026-03-01T09:30:00+01:00" };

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
])("%j is refused", (options, code) => {
  expect(() => toFhirBundle(trusted, options)).toThrow(expect.objectContaining({ code }));
});

test("each entry of a Bundle has a UUID of its own", () => {
  const urls = toFhirBundle([trusted, guess]).entry.map((entry) => entry.fullUrl);
  expect(new Set(urls).size).toBe(4);
  for (const url of urls) expect(url).toMatch(/^urn:uuid:\w{8}-\w{4}-4\w{3}-[89ab]\w{3}-\w{12}$/);
});

describe("Medplum's FHIR R4 validator", () => {
  let profiles = [];

  beforeAll(() => {
    indexStructureDefinitionBundle(readJson("fhir/r4/profiles-types.json"));
    indexStructureDefinitionBundle(readJson("fhir/r4/profiles-resources.json"));
    profiles = readJson("fhir/r4/profiles-others.json").entry.map((entry) => entry.resource);
  });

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
  ])("accepts a Bundle with %s", (_, estimates, options) => {
    expect(validateResource(toFhirBundle(estimates, options))).toEqual([]);
  });

  test("accepts each Observation under the vital-signs profile that it claims, and can object", () => {
    for (const observation of toFhirObservations(windows, known)) {
      const profile = profiles.find(({ url }) => url === observation.meta.profile[0]);
      // Rule vs-1 is about a dateTime, but its expression fails on every Period, which the profile allows.
      for (const element of profile.snapshot.element) {
        element.constraint = element.constraint?.filter(({ key }) => key !== "vs-1");
      }
      expect(validateResource(observation, { profile })).toEqual([]);
      expect(() => validateResource({ ...observation, subject: undefined }, { profile })).toThrow(/subject/);
    }
  });
});
