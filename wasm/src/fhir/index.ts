import type { MeasurementReason } from "../analysis/measurement/types.ts";
import { REASON_TEXT } from "../base/reasons.ts";
import { VERSION } from "../base/version.ts";
import { checkOptions, encounterOf, isPatient, subjectOf, toEpochMilliseconds } from "./options.ts";
import { type FhirInput, type Reading, readingsOf } from "./readings.ts";
import type {
  Bundle,
  Coding,
  Concept,
  FhirBundle,
  FhirDatedBundle,
  FhirDatedObservation,
  FhirObservation,
  FhirOptions,
  FhirReference,
} from "./types.ts";
import { randomUuid, uuidOf } from "./uuid.ts";

export type { FhirBundle, FhirDatedBundle, FhirDatedObservation, FhirObservation, FhirOptions };

const PROFILES = "http://hl7.org/fhir/StructureDefinition";
const TERMINOLOGY = "http://terminology.hl7.org/CodeSystem";
/** The system of an identifier that is a URI. */
const URI = "urn:ietf:rfc:3986";

const VITAL_SIGNS = [
  {
    field: "rate",
    loinc: "9279-1",
    display: "Respiratory rate",
    unit: "breaths/minute",
    profile: "resprate",
  },
  { field: "heartRate", loinc: "8867-4", display: "Heart rate", unit: "beats/minute", profile: "heartrate" },
] as const;

type VitalSign = (typeof VITAL_SIGNS)[number];

const ABSENCE_TEXT: Readonly<Record<MeasurementReason, string>> = {
  ...REASON_TEXT,
  "too-short": "the recording is too short",
  "no-signal": "no signal came",
};

type Observation = FhirObservation | FhirDatedObservation;
type DatedOptions = FhirOptions & { effective: "dateTime" };

interface Context {
  subject?: FhirReference;
  encounter?: FhirReference;
  effective?: FhirOptions["effective"];
  /** Of the first sample, in milliseconds since 1970. */
  origin?: number;
  method: string;
}

/**
 * Two FHIR R4 Observations for a measurement, or for each window or interval: the respiratory rate, and then
 * the heart rate.
 */
export function toFhirObservations(input: FhirInput, options: DatedOptions): FhirDatedObservation[];
export function toFhirObservations(input: FhirInput, options?: FhirOptions): FhirObservation[];
export function toFhirObservations(input: FhirInput, options: FhirOptions = {}): Observation[] {
  checkOptions(options);
  const method = ("estimates" in input ? input.method : undefined) ?? options.method ?? "fusion";
  const shared = {
    subject: subjectOf(options),
    encounter: encounterOf(options),
    effective: options.effective,
  };
  const givenOrigin = toEpochMilliseconds(options.startTime);
  return readingsOf(input, options.interval).flatMap((reading) => {
    const origin = givenOrigin ?? toEpochMilliseconds(reading.startTime);
    return VITAL_SIGNS.map((sign) => observation(reading, sign, { ...shared, origin, method }));
  });
}

/** The same Observations as a Bundle: a collection, unless `type` asks for one that a server files. */
export function toFhirBundle(input: FhirInput, options: DatedOptions): FhirDatedBundle;
export function toFhirBundle(input: FhirInput, options?: FhirOptions): FhirBundle;
export function toFhirBundle(input: FhirInput, options: FhirOptions = {}): Bundle<Observation> {
  const { type = "collection" } = options;
  const observations = toFhirObservations(input, options);
  const entry =
    type === "collection"
      ? observations.map((resource) => ({ fullUrl: `urn:uuid:${randomUuid()}`, resource }))
      : conditionalCreates(observations);
  return {
    resourceType: "Bundle",
    ...(observations.some(({ meta }) => meta?.security) && { meta: { security: [testData()] } }),
    type,
    ...(entry.length > 0 && { entry }),
  };
}

/** A server refuses a transaction that holds one resource twice, so repeats are dropped. */
function conditionalCreates(observations: Observation[]): NonNullable<Bundle<Observation>["entry"]> {
  const byIdentifier = new Map(observations.map((resource) => [resource.identifier[0].value, resource]));
  return Array.from(byIdentifier, ([identifier, resource]) => ({
    // A server puts its own id wherever a `fullUrl` appears in the Bundle, so that must not be the identifier.
    fullUrl: `urn:uuid:${uuidOf(identifier)}`,
    resource,
    request: { method: "POST", url: "Observation", ifNoneExist: `identifier=${URI}|${identifier}` },
  }));
}

function observation(reading: Reading, sign: VitalSign, context: Context): Observation {
  const { subject, encounter, effective, origin, method } = context;
  const value = reading[sign.field];
  const period = periodOf(reading, origin);
  const dateTime = effective === "dateTime" && period.start;
  const meta = {
    // The vital-signs profiles demand a patient and a time, and their rule vs-1 fails on every Period.
    ...(subject && isPatient(subject) && dateTime && { profile: [`${PROFILES}/${sign.profile}`] }),
    ...(reading.simulated && { security: [testData()] }),
  };
  return {
    resourceType: "Observation",
    ...(Object.keys(meta).length > 0 && { meta }),
    identifier: [{ system: URI, value: `urn:uuid:${uuidOf(identityOf(reading, sign, context))}` }],
    status: "final",
    category: [concept(`${TERMINOLOGY}/observation-category`, "vital-signs", "Vital Signs")],
    code: { ...concept("http://loinc.org", sign.loinc, sign.display), text: sign.display },
    ...(subject && { subject: structuredClone(subject) }),
    ...(encounter && { encounter: structuredClone(encounter) }),
    ...(dateTime && { effectiveDateTime: dateTime }),
    ...(effective !== "dateTime" && { effectivePeriod: period }),
    ...(value === null
      ? { dataAbsentReason: absentReason(reading) }
      : { valueQuantity: perMinute(value, sign.unit) }),
    note: [{ text: noteOn(reading, sign) }],
    method: { text: `Derived from the heartbeat by Eupnea's method "${method}"` },
    device: { display: `Eupnea ${VERSION} (not a certified medical device)` },
  };
}

/**
 * What makes two Observations the same one. The value counts, so that a server never drops a corrected one as
 * a repeat. Without a time, only the unrounded figures tell two recordings apart.
 */
function identityOf(reading: Reading, sign: VitalSign, { subject, origin, method }: Context): string {
  const { start, end, rate, heartRate, confidence, simulated } = reading;
  const who = subject?.reference ?? [
    subject?.identifier?.system,
    subject?.identifier?.value ?? subject?.display,
  ];
  const when = [origin ?? [rate, heartRate, confidence], start.toFixed(3), end.toFixed(3)];
  return JSON.stringify([sign.loinc, reading[sign.field]?.toFixed(1), who, when, method, simulated]);
}

function testData(): Coding {
  return { system: `${TERMINOLOGY}/v3-ActReason`, code: "HTEST", display: "test health data" };
}

function concept(system: string, code: string, display: string): Concept {
  return { coding: [{ system, code, display }] };
}

function perMinute(value: number, unit: string): FhirObservation["valueQuantity"] {
  return { value: Number(value.toFixed(1)), unit, system: "http://unitsofmeasure.org", code: "/min" };
}

function absentReason({ reason }: Reading): Concept {
  const [code, display] = reason === "excluded" ? ["not-performed", "Not Performed"] : ["unknown", "Unknown"];
  return {
    ...concept(`${TERMINOLOGY}/data-absent-reason`, code, display),
    text: reason ? `Not reliable: ${ABSENCE_TEXT[reason] ?? reason}` : "Not measured",
  };
}

function noteOn({ start, end, rate, confidence, windows, simulated }: Reading, sign: VitalSign): string {
  return [
    simulated && "Simulated data, not from a person.",
    `From ${Number(start.toFixed(3))} s to ${Number(end.toFixed(3))} s of the recording.`,
    windows && `${windows.reliable} of ${windows.all} windows are reliable.`,
    windows && rate !== null && "The value is their median.",
    rate !== null && sign.field === "rate" && `Confidence ${confidence.toFixed(2)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** An unknown time is marked as unknown, since a made-up one would enter a patient's chart as fact. */
function periodOf({ start, end }: Reading, origin: number | undefined): FhirObservation["effectivePeriod"] {
  if (origin === undefined)
    return { extension: [{ url: `${PROFILES}/data-absent-reason`, valueCode: "unknown" }] };
  const at = (seconds: number): string => new Date(origin + Math.round(seconds * 1000)).toISOString();
  return { start: at(start), end: at(end) };
}
