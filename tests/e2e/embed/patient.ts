// What a patient brings to a measurement: a strap, or a file from a watch.

import { expect, type Frame, type Page } from "@playwright/test";
import { strToU8, zipSync } from "fflate";
import { simulate } from "../../../wasm/src/engine/simulator.ts";
import { signalFor } from "../../support/devices/signals.ts";
import { fakesScript } from "../live/live-page.ts";

export const strap = await signalFor("polar-h10", 100);

export async function wearStrap(window: Page | Frame, signal = strap, firmware = "polar-h10") {
  await window.evaluate(await fakesScript());
  await window.evaluate(
    ([firmware, json]) => {
      globalThis.fake = fakes.install(firmware, JSON.parse(json));
    },
    [firmware, JSON.stringify(signal)],
  );
}

/** Lets the signal run on, once the measurement has found the strap's sampling rate and begun. */
export async function sitFor(window: Page | Frame, seconds: number) {
  await expect(window.locator("eupnea-measure .ring text")).toHaveText(/0:(?!00)/);
  await window.evaluate((time) => fake.player.windTo(time), seconds);
}

/** An Apple Watch's export of 30 s. */
export async function watchFile(rate: number, date: string) {
  const { leads } = await simulate({ sampleRate: 512, breathing: { rate } }, 30);
  const head = `Name,\nRecorded Date,${date}\nClassification,Sinus Rhythm\nDevice,"Watch5,1"\nSample Rate,512 hertz\n\n\nLead,Lead I\nUnit,µV\n\n`;
  return head + Array.from(leads[0], (mv) => (1000 * mv).toFixed(3)).join("\n");
}

/** A phone's health export with these ECGs, by their names. */
export function healthExport(ecgs: Record<string, string>) {
  const files = [
    ["export.xml", '<?xml version="1.0"?>\n<HealthData locale="en_GB"></HealthData>'],
    ...Object.entries(ecgs).map(([name, text]) => [`electrocardiograms/${name}`, text]),
  ];
  return zipSync(
    Object.fromEntries(files.map(([name, text]) => [`apple_health_export/${name}`, strToU8(text)])),
  );
}

export function chooseFile(window: Page | Frame, name: string, bytes: string | Uint8Array) {
  const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) };
  return window.locator("input[type=file]").first().setInputFiles(file);
}
