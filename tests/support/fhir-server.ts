import { getStatus, indexSearchParameterBundle } from "@medplum/core";
import { readJson } from "@medplum/definitions";
import { FhirRouter, MemoryRepository } from "@medplum/fhir-router";
import { loadProfiles, validateFhir } from "./fhir.ts";

/** Medplum's server validates what it stores. Its in-memory repository alone does not. */
class ValidatingRepository extends MemoryRepository {
  override createResource(resource) {
    validateFhir(resource);
    return super.createResource(resource);
  }
}

let indexed = false;

/** An empty FHIR server, made of Medplum's own router. */
export function fhirServer({ transactions }: { transactions: boolean }) {
  loadProfiles();
  if (!indexed) indexSearchParameterBundle(readJson("fhir/r4/search-parameters.json"));
  indexed = true;
  const [router, repository] = [new FhirRouter(), new ValidatingRepository()];
  return {
    repository,
    /** Sends a Bundle to the base address. */
    async post(bundle) {
      const body = JSON.parse(JSON.stringify(bundle));
      const request = { method: "POST", url: "/", pathname: "", params: {}, query: {}, body };
      const [outcome, answer] = await router.handleRequest(
        { ...request, config: { transactions } },
        repository,
      );
      return { status: getStatus(outcome), json: answer ?? outcome };
    },
    /** The Observations that it holds: all, or those with one LOINC code. */
    async filed(loinc?: string) {
      const filters = loinc ? [{ code: "code", operator: "eq", value: loinc }] : [];
      return repository.searchResources({ resourceType: "Observation", filters, count: 1000 });
    },
  };
}
