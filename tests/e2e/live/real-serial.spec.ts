import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium, expect, test } from "@playwright/test";
import { BOARDS } from "../../support/devices/boards.ts";
import { Player } from "../../support/devices/player.ts";
import { signalFor } from "../../support/devices/signals.ts";
import { expectRatesOfFile, openSite, untilRecording, untilStatus } from "./live-page.ts";

// Chromium's own navigator.serial, on a pseudo-terminal. Only the chooser is left out, since nothing can
// drive it: the profile has granted the port beforehand.

/** Opens a pseudo-terminal, prints its name, and relays between it and the standard streams. */
const BRIDGE = `
import os, sys, threading, tty
master, slave = os.openpty()
tty.setraw(slave)
os.write(2, os.ttyname(slave).encode())
def relay(source, sink):
    while data := os.read(source, 4096):
        while data: data = data[os.write(sink, data):]
threading.Thread(target=relay, args=(master, 1), daemon=True).start()
relay(0, master)`;

function grantPort(profile: string, origin: string) {
  const port = { name: "Dongle", vendor_id: 0x0403, product_id: 0x6015, serial_number: "1" };
  const exceptions = { serial_chooser_data: { [`${origin},*`]: { setting: { "chosen-objects": [port] } } } };
  mkdirSync(join(profile, "Default"), { recursive: true });
  writeFileSync(
    join(profile, "Default/Preferences"),
    JSON.stringify({ profile: { content_settings: { exceptions } } }),
  );
}

const DRIVERS = "/proc/tty/drivers";
const hasSerialDriver = existsSync(DRIVERS) && /\s4\s+64\S*\s+serial/.test(readFileSync(DRIVERS, "utf8"));

test("a Cyton works through Chromium's real Web Serial", async ({ launchOptions, baseURL }, info) => {
  test.skip(!hasSerialDriver, "Needs a Linux kernel with its serial driver.");
  const [profile, udev] = [info.outputPath("profile"), info.outputPath("udev.so")];
  execFileSync("cc", [
    "-shared",
    "-fPIC",
    "-Wl,-soname,libudev.so.1",
    "-o",
    udev,
    join(import.meta.dirname, "one-port-udev.c"),
  ]);
  grantPort(profile, baseURL);

  const player = new Player(await signalFor("cyton", 65));
  const bridge = spawn("python3", ["-c", BRIDGE]);
  const [port] = await once(bridge.stderr, "data");
  bridge.stdout.on(
    "data",
    BOARDS.cyton.boot(player, (bytes) => bridge.stdin.write(bytes)),
  );
  const env = { ...process.env, LD_PRELOAD: udev, EUPNEA_TEST_PORT: String(port) };
  const context = await chromium.launchPersistentContext(profile, { ...launchOptions, baseURL, env });
  try {
    const page = await context.newPage();
    await openSite(page);
    await page.evaluate(async () => {
      const [granted] = await navigator.serial.getPorts();
      navigator.serial.requestPort = async () => granted;
      await element.connect("cyton");
    });
    await untilRecording(page);
    player.windTo(65);
    await untilStatus(page, { duration: 65 });
    await page.evaluate(() => element.disconnect());

    await expect.poll(() => player.streaming).toBe(false);
    expect(player.complaints).toEqual([]);
    expect(await page.evaluate(async () => (await navigator.serial.getPorts())[0].readable)).toBeNull();
    await expectRatesOfFile(page, player.signal);
  } finally {
    player.stop();
    await context.close();
    bridge.kill();
  }
});
