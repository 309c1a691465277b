import { indexStructureDefinitionBundle, validateResource } from "@medplum/core";
import { readJson } from "@medplum/definitions";

let profiles: { url: string }[] | undefined;

/** Teaches Medplum R4, and returns its profiles as they are published. */
export function loadProfiles() {
  if (!profiles) {
    indexStructureDefinitionBundle(readJson("fhir/r4/profiles-types.json"));
    indexStructureDefinitionBundle(readJson("fhir/r4/profiles-resources.json"));
    profiles = readJson("fhir/r4/profiles-others.json").entry.map((entry) => entry.resource);
  }
  return profiles;
}

/** Medplum's warnings on a resource, under R4 and the profile that it claims. Errors are thrown. */
export function validateFhir(resource) {
  const profile = loadProfiles().find(({ url }) => url === resource.meta?.profile?.[0]);
  return validateResource(resource, { profile });
}
