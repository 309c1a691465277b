// An example host page. It uses only what the package exports.

import type { FhirDatedBundle, Measurement } from "eupnea";
import "eupnea/element";
import type { EupneaAnalyzer } from "eupnea/element";
import { EupneaFrame } from "eupnea/embed";
// Yours takes this from "eupnea" too. Here that would put a second copy of every reader in the site.
import { toFhirBundle } from "../../../wasm/src/page.ts";

function find(selector: string): HTMLElement {
  return document.querySelector(selector) as HTMLElement;
}

const SERVER_DELAY_MS = 800;

/** Stands in for the POST to your FHIR server, which docs/measurement.md shows. Resolves with whether it is filed. */
async function post(bundle: FhirDatedBundle): Promise<boolean> {
  await new Promise((resolve) => setTimeout(resolve, SERVER_DELAY_MS));
  if ((find("#failing") as HTMLInputElement).checked) return false;
  find("#record pre").textContent = JSON.stringify(bundle, null, 2);
  return true;
}

async function receive(
  section: string,
  from: EupneaAnalyzer | EupneaFrame,
  measurement: Measurement,
): Promise<void> {
  const { reliable, rate, reason, simulated } = measurement;
  const words = reliable ? `${rate?.toFixed(1)} breaths/min` : `no rate (${reason})`;
  find(`${section} output`).textContent = simulated ? `${words}, simulated` : words;
  if (!reliable) return;
  const bundle = toFhirBundle(measurement, {
    subject: "Patient/example",
    type: "transaction",
    effective: "dateTime",
  });
  from.reportDelivery(measurement, "sending");
  from.reportDelivery(measurement, (await post(bundle)) ? "sent" : "failed");
}

const element = document.querySelector("eupnea-analyzer");
element?.addEventListener("measurement", ({ detail }) => receive("#with-element", element, detail));

function embed(confirm: boolean): EupneaFrame {
  const frame = new EupneaFrame(find("#with-iframe div"), {
    src: "embed.html",
    layout: "measure",
    sources: ["polar-h10", "file", "simulator"],
    confirm,
    theme: { "--eupnea-accent": getComputedStyle(document.body).getPropertyValue("--eupnea-accent") },
  });
  frame.addEventListener("measurement", ({ detail }) => receive("#with-iframe", frame, detail));
  return frame;
}

let frame = embed(false);

find("#confirm").addEventListener("change", ({ target }) => {
  const { checked } = target as HTMLInputElement;
  element?.toggleAttribute("confirm", checked);
  frame.remove();
  frame = embed(checked);
});
