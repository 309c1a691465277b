import { type CDPSession, chromium, expect, type Page, test } from "@playwright/test";
import { Player } from "../../support/devices/player.ts";
import { signalFor } from "../../support/devices/signals.ts";
import { BATTERY_PERCENT, type Radio, STRAPS } from "../../support/devices/straps.ts";
import { expectRatesOfFile, openSite, untilRecording, untilStatus } from "./live-page.ts";

// Chromium's own navigator.bluetooth, with an emulated adapter beneath it. The chooser, discovery, writes,
// subscriptions and disconnection are real. The emulation cannot send notifications, so the test fires
// those on the real characteristic objects.

const ADDRESS = "0A:1B:2C:3D:4E:5F";
const CLIENT_CONFIGURATION = "00002902-0000-1000-8000-00805f9b34fb";
const strap = STRAPS["polar-h10"];

async function emulateStrap(devTools: CDPSession, radio: Radio) {
  const send = (method: string, parameters: object) =>
    devTools.send(`BluetoothEmulation.${method}`, parameters);
  await send("enable", { state: "powered-on", leSupported: true });
  await send("simulatePreconnectedPeripheral", {
    address: ADDRESS,
    name: strap.name,
    manufacturerData: [],
    knownServiceUuids: [],
  });
  const names = new Map<string, string>();
  const addServices = async () => {
    for (const [serviceUuid, characteristics] of Object.entries(strap.services)) {
      const { serviceId } = await send("addService", { address: ADDRESS, serviceUuid });
      for (const [characteristicUuid, list] of Object.entries(characteristics)) {
        const properties = Object.fromEntries(list.map((name) => [name, true]));
        const { characteristicId } = await send("addCharacteristic", {
          serviceId,
          characteristicUuid,
          properties,
        });
        await send("addDescriptor", { characteristicId, descriptorUuid: CLIENT_CONFIGURATION });
        names.set(characteristicId, characteristicUuid.slice(0, 8));
      }
    }
  };
  devTools.on("BluetoothEmulation.gattOperationReceived", async ({ type }) => {
    // The emulated strap forgets its services whenever it is disconnected.
    if (type === "connection") radio.subscribed.length = 0;
    else await addServices();
    await send("simulateGATTOperationResponse", { address: ADDRESS, type, code: 0 });
  });
  devTools.on("BluetoothEmulation.characteristicOperationReceived", ({ characteristicId, type, data }) => {
    if (type === "subscribe-to-notifications") radio.subscribed.push(names.get(characteristicId));
    if (type === "write") strap.written(radio, names.get(characteristicId), Buffer.from(data, "base64"));
    const value = type === "read" ? { data: btoa(String.fromCharCode(BATTERY_PERCENT)) } : {};
    send("simulateCharacteristicOperationResponse", { characteristicId, type, code: 0, ...value }).catch(
      () => {},
    );
  });
}

async function preparePage(page: Page) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("DeviceAccess.enable");
  let answered = false;
  devTools.on("DeviceAccess.deviceRequestPrompted", ({ id, devices: [device] }) => {
    // The prompt is announced again as its list changes, and a second answer crashes the browser.
    if (!device || answered) return;
    answered = true;
    void devTools.send("DeviceAccess.selectPrompt", { id, deviceId: device.id });
  });
  await page.evaluate(() => {
    const subscribed = {};
    const { startNotifications } = BluetoothRemoteGATTCharacteristic.prototype;
    BluetoothRemoteGATTCharacteristic.prototype.startNotifications = function () {
      subscribed[this.uuid.slice(0, 8)] = this;
      return startNotifications.call(this);
    };
    window.notify = (name, bytes) => {
      const value = new DataView(Uint8Array.from(bytes).buffer);
      Object.defineProperty(subscribed[name], "value", { value, configurable: true });
      subscribed[name].dispatchEvent(new Event("characteristicvaluechanged"));
    };
  });
}

test("a Polar H10 works through Chromium's real Web Bluetooth", async ({ launchOptions, baseURL }) => {
  const browser = await chromium.launch({
    ...launchOptions,
    args: [...launchOptions.args, "--enable-features=WebBluetooth"],
  });
  const player = new Player(await signalFor("polar-h10", 65));
  try {
    const page = await browser.newPage({ baseURL });
    const devTools = await browser.newBrowserCDPSession();
    let delivered = Promise.resolve();
    const notify = (name: string, bytes: Uint8Array) => {
      delivered = delivered.then(() =>
        page.evaluate(([to, data]) => window.notify(to, data), [name, [...bytes]]),
      );
    };
    await emulateStrap(devTools, { player, subscribed: [], notify });
    await openSite(page);
    await preparePage(page);

    await page.evaluate(() => element.connect("polar-h10"));
    await untilRecording(page);
    player.windTo(65);
    await untilStatus(page, { battery: BATTERY_PERCENT, duration: 64 });

    player.stop();
    await devTools.send("BluetoothEmulation.simulateGATTDisconnection", { address: ADDRESS });
    await untilStatus(page, { state: "reconnecting" });
    await expect.poll(() => player.streaming).toBe(true);

    await page.evaluate(() => element.disconnect());
    await delivered;
    expect([player.streaming, player.complaints]).toEqual([false, []]);
    await expectRatesOfFile(page, player.signal);
  } finally {
    player.stop();
    await browser.close();
  }
});
