// An example host page. It uses only what the package exports.

import type { Estimate } from "eupnea";
import "eupnea/element";
import { EupneaFrame } from "eupnea/embed";
// Yours takes this from "eupnea" too. Here that would put a second copy of every reader in the site.
import { toFhirObservations } from "../../../wasm/src/fhir.ts";

function find(selector: string): HTMLElement {
  return document.querySelector(selector) as HTMLElement;
}

function receive(section: string, estimate: Estimate): void {
  find(`${section} output`).textContent = estimate.reliable
    ? `${estimate.rate?.toFixed(1)} breaths/min`
    : `no reliable rate (${estimate.reason})`;
  const [breathing] = toFhirObservations(estimate, { subject: "Patient/example" });
  find("#record pre").textContent = JSON.stringify(breathing, null, 2);
}

const element = document.querySelector("eupnea-analyzer");
element?.addEventListener("estimate", ({ detail }) => receive("#with-element", detail));

const frame = new EupneaFrame(find("#with-iframe div"), {
  src: "embed.html",
  layout: "tile",
  theme: { "--eupnea-accent": getComputedStyle(document.body).getPropertyValue("--eupnea-accent") },
});
frame.addEventListener("estimate", ({ detail }) => receive("#with-iframe", detail));
