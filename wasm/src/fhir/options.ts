// What callers can get wrong in `FhirOptions`.

import { EupneaError } from "../base/errors.ts";
import type { FhirOptions, FhirReference } from "./types.ts";

/** In seconds. A shorter interval would be shorter than the windows that it sums up. */
const SHORTEST_INTERVAL = 30;

export function checkOptions({ interval, type, effective }: FhirOptions): void {
  if (interval !== undefined && !(Number.isFinite(interval) && interval >= SHORTEST_INTERVAL)) {
    throw new EupneaError(
      "bad-fhir-option",
      `"${interval}" is no interval. Give ${SHORTEST_INTERVAL} seconds or more, such as 300.`,
    );
  }
  checkChoice(type, "type of Bundle", ["collection", "transaction", "batch"]);
  checkChoice(effective, "form of an effective time", ["period", "dateTime"]);
}

function checkChoice(value: string | undefined, what: string, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new EupneaError("bad-fhir-option", `"${value}" is no ${what}. Give one of: ${choices.join(", ")}.`);
}

/** A relative, absolute or conditional reference to a Patient, or an identifier that is declared as one's. */
export function isPatient({ reference, type }: FhirReference): boolean {
  if (reference === undefined) return type === "Patient";
  const literal = /^(https?:\/\/\S+\/)?Patient(\/[A-Za-z\d.-]{1,64}(\/_history\/[A-Za-z\d.-]{1,64})?|\?\S+)$/;
  return literal.test(reference) || (reference.startsWith("urn:") && type === "Patient");
}

export function subjectOf({ subject }: FhirOptions): FhirReference | undefined {
  const reference = toReference(subject);
  if (reference !== null) return reference;
  throw new EupneaError("bad-subject", 'The subject is no FHIR reference. Give one such as "Patient/123".');
}

export function encounterOf({ encounter }: FhirOptions): FhirReference | undefined {
  const reference = toReference(encounter);
  // A bare id, or the patient's reference in the wrong place, would be filed as a link that leads nowhere.
  const astray =
    reference?.reference !== undefined && !/(^|\/)Encounter[/?].|^urn:/.test(reference.reference);
  if (reference !== null && !astray) return reference;
  throw new EupneaError(
    "bad-fhir-option",
    'The encounter is no FHIR reference to an Encounter. Give one such as "Encounter/456".',
  );
}

/** Null for what is no reference. */
function toReference(given: string | FhirReference | undefined): FhirReference | undefined | null {
  if (given === undefined) return undefined;
  const reference = typeof given === "string" ? { reference: given } : given;
  const valid =
    reference?.reference === undefined
      ? reference?.identifier?.value || reference?.display
      : /^\S+$/.test(reference.reference);
  return valid ? reference : null;
}

export function toEpochMilliseconds(time: string | Date | undefined): number | undefined {
  if (time === undefined) return undefined;
  const date = new Date(time);
  const year = date.getUTCFullYear();
  if ((typeof time !== "string" || isIsoTime(time)) && year >= 1 && year < 9999) return date.getTime();
  throw new EupneaError(
    "bad-start-time",
    `"${time}" is not a start time. Give a date and time such as 2026-03-01T09:30:00+01:00.`,
  );
}

/** `Date` alone would guess at other forms, and roll 30 February over into March. */
function isIsoTime(text: string): boolean {
  const day = /^(\d{4}-\d\d-\d\d)[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/.exec(text)?.[1];
  return day !== undefined && new Date(day).toJSON()?.startsWith(day);
}
