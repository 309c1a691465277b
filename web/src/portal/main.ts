// An example host page. It uses only what the package exports.

import type { Measurement } from "eupnea";
import "eupnea/element";
import { EupneaFrame } from "eupnea/embed";
// Yours takes this from "eupnea" too. Here that would put a second copy of every reader in the site.
import { toFhirBundle } from "../../../wasm/src/page.ts";

function find(selector: string): HTMLElement {
  return document.querySelector(selector) as HTMLElement;
}

function receive(section: string, measurement: Measurement): void {
  const { reliable, rate, reason, simulated } = measurement;
  const words = reliable ? `${rate?.toFixed(1)} breaths/min` : `no rate (${reason})`;
  find(`${section} output`).textContent = simulated ? `${words}, simulated` : words;
  const bundle = toFhirBundle(measurement, { subject: "Patient/example", type: "transaction" });
  find("#record pre").textContent = JSON.stringify(bundle, null, 2);
}

const element = document.querySelector("eupnea-analyzer");
element?.addEventListener("measurement", ({ detail }) => receive("#with-element", detail));

function embed(confirm: boolean): EupneaFrame {
  const frame = new EupneaFrame(find("#with-iframe div"), {
    src: "embed.html",
    layout: "measure",
    sources: ["polar-h10", "file", "simulator"],
    confirm,
    theme: { "--eupnea-accent": getComputedStyle(document.body).getPropertyValue("--eupnea-accent") },
  });
  frame.addEventListener("measurement", ({ detail }) => receive("#with-iframe", detail));
  return frame;
}

let frame = embed(false);

find("#confirm").addEventListener("change", ({ target }) => {
  const { checked } = target as HTMLInputElement;
  element?.toggleAttribute("confirm", checked);
  frame.remove();
  frame = embed(checked);
});
