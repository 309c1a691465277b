// What a server holds after our Bundles, by Medplum's own router.

import { describe, expect, test } from "vitest";
import { toFhirBundle } from "../../../wasm/src/fhir/index.ts";
import { fhirServer } from "../../support/fhir-server.ts";
import { snippet } from "../../support/snippets.ts";
import { failed, known, measurement, trusted } from "./inputs.ts";

const filing = { subject: "Patient/123", type: "transaction", effective: "dateTime" };
const statuses = ({ json }) => json.entry.map(({ response }) => response.status);
/** Ten minutes of windows. */
const recording = {
  method: "fusion",
  source: { startTime: known.startTime },
  estimates: Array.from({ length: 114 }, (_, i) => ({ ...trusted, start: 5 * i, end: 5 * i + 32 })),
};

/** The one function that a snippet of the manual exports. */
function fromManual(name: string) {
  const code = snippet("fhir.md", name).replace(/^import .*\s+export /, "return ");
  return new Function("toFhirBundle", code)(toFhirBundle);
}

describe.each([true, false])("with transactions: %s", (transactions) => {
  /** How many Observations a new server holds after these Bundles, each of which it must accept whole. */
  async function filed(...bundles) {
    const server = fhirServer({ transactions });
    for (const bundle of bundles) expect(statuses(await server.post(bundle)).join()).toMatch(/^(20[01],?)+$/);
    return (await server.filed()).length;
  }

  test.each([
    ["transaction", "dateTime"],
    ["transaction", undefined],
    ["batch", "dateTime"],
    ["batch", undefined],
  ])("a %s with the time as %s is filed once, also after it was stored as JSON", async (type, effective) => {
    const server = fhirServer({ transactions });
    const send = (input) => server.post(toFhirBundle(input, { ...filing, type, effective }));
    expect(statuses(await send(measurement))).toEqual(["201", "201"]);
    expect(statuses(await send(JSON.parse(JSON.stringify(measurement))))).toEqual(["200", "200"]);
    expect(await server.filed()).toHaveLength(2);
  });

  test("the manual's examples are filed once, under the vital-signs profiles", async () => {
    const [forTheChart, everyFiveMinutes] = ["fhir.mjs", "night.mjs"].map(fromManual);
    const minute = { ...recording, estimates: recording.estimates.slice(0, 6) };
    for (const [bundle, count] of [
      [forTheChart(measurement), 2],
      [forTheChart(minute), 12],
      [everyFiveMinutes(recording), 4],
    ]) {
      expect(bundle.entry.filter(({ resource }) => resource.meta.profile)).toHaveLength(count);
      expect(await filed(bundle, bundle)).toBe(count);
    }
  });

  test("an Observation that an earlier release filed is not filed again", async () => {
    const server = fhirServer({ transactions });
    const identifier = [
      { system: "urn:ietf:rfc:3986", value: "urn:uuid:f73ed1f0-a952-81e5-82c1-312966448b42" },
    ];
    const code = { text: "Respiratory rate" };
    await server.repository.createResource({
      resourceType: "Observation",
      status: "final",
      code,
      identifier,
    });
    const answer = await server.post(toFhirBundle(measurement, { ...filing, encounter: "Encounter/456" }));
    expect(statuses(answer)).toEqual(["200", "201"]);
  });

  test.each([
    ["patient", {}, { subject: "Patient/124" }, 4],
    ["time", { startTime: "2026-03-01T09:30:01+01:00" }, {}, 4],
    ["breathing rate", { rate: 15 }, {}, 3],
    ["origin in a simulation", { simulated: true }, {}, 4],
  ])("a measurement is not taken for one with another %s", async (_, change, options, count) => {
    const other = toFhirBundle({ ...measurement, ...change }, { ...filing, ...options });
    expect(await filed(toFhirBundle(measurement, filing), other)).toBe(count);
  });

  test("two recordings without a time are told apart, though their rates round alike", async () => {
    const bundles = [14.26, 14.27].map((rate) =>
      toFhirBundle({ ...measurement, startTime: null, rate }, filing),
    );
    expect(await filed(...bundles)).toBe(4);
  });

  test("a repeated window, and a measurement without a rate, are accepted", async () => {
    expect(await filed(toFhirBundle([trusted, trusted], filing))).toBe(2);
    expect(await filed(toFhirBundle(failed, filing))).toBe(2);
  });
});

test("a transaction takes 8 Observations and no more, as the manual says, and a batch takes more", async () => {
  const server = fhirServer({ transactions: true });
  const send = (windows, type) =>
    server.post(toFhirBundle(recording.estimates.slice(0, windows), { ...known, ...filing, type }));
  expect((await send(4, "transaction")).status).toBe(200);
  expect((await send(5, "transaction")).status).toBe(400);
  expect((await send(5, "batch")).status).toBe(200);
  expect(await server.filed()).toHaveLength(10);
});

test.each([
  ["Encounter/456", { reference: "Encounter/456" }],
  [{ identifier: { value: "visit-7" } }, { identifier: { value: "visit-7" } }],
])("the encounter %j is filed with each Observation", async (encounter, held) => {
  const server = fhirServer({ transactions: true });
  await server.post(toFhirBundle(measurement, { ...filing, encounter }));
  expect((await server.filed()).map((observation) => observation.encounter)).toEqual([held, held]);
});
