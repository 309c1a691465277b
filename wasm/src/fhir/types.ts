export interface FhirOptions {
  /** Whose vital signs these are, such as "Patient/123". */
  subject?: string | FhirReference;
  /** The visit that they belong to, such as "Encounter/456". */
  encounter?: string | FhirReference;
  /** When the first sample was taken; overrides the input's own. Without an offset, it is local time. */
  startTime?: string | Date;
  /** The method behind bare estimates: "fusion" unless given. A result names its own. */
  method?: string;
  /** In seconds. Gives one value for each such interval, in place of one for each window. */
  interval?: number;
  /** Of a Bundle. A "transaction" or a "batch" creates each Observation unless the server already has it. */
  type?: FhirBundle["type"];
  /** Whether the time is an `effectivePeriod`, as it is unless given, or an `effectiveDateTime`. */
  effective?: "period" | "dateTime";
}

export interface FhirReference {
  reference?: string;
  /** The kind of resource that `identifier` names, such as "Patient". */
  type?: string;
  identifier?: { system?: string; value: string };
  display?: string;
}

export interface Coding {
  system: string;
  code: string;
  display: string;
}

export interface Concept {
  coding?: Coding[];
  text?: string;
}

export interface FhirObservation {
  resourceType: "Observation";
  meta?: { profile?: string[]; security?: Coding[] };
  /** The same for every export of the same value. */
  identifier: { system: string; value: string }[];
  status: "final";
  category: Concept[];
  code: Concept;
  subject?: FhirReference;
  encounter?: FhirReference;
  effectivePeriod: { start?: string; end?: string; extension?: { url: string; valueCode: string }[] };
  valueQuantity?: { value: number; unit: string; system: string; code: string };
  dataAbsentReason?: Concept;
  note: { text: string }[];
  method: Concept;
  device: { display: string };
}

/** What `effective: "dateTime"` gives. It has no time if none is known. */
export interface FhirDatedObservation extends Omit<FhirObservation, "effectivePeriod"> {
  effectiveDateTime?: string;
}

export interface FhirBundle extends Bundle<FhirObservation> {}
export interface FhirDatedBundle extends Bundle<FhirDatedObservation> {}

export interface Bundle<Observation> {
  resourceType: "Bundle";
  meta?: { security: Coding[] };
  type: "collection" | "transaction" | "batch";
  /** FHIR allows no empty list. */
  entry?: {
    fullUrl: string;
    resource: Observation;
    request?: { method: "POST"; url: "Observation"; ifNoneExist: string };
  }[];
}
