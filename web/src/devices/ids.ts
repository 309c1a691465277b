/** What `connect` takes, in the order of the picker. */
export const DEVICE_IDS = [
  "polar-h10",
  "movesense",
  "heart-rate",
  "ble-uart",
  "serial-text",
  "cyton",
  "bitalino",
  "protocentral",
  "olimex",
  "chords",
  "simulator",
] as const;

export type DeviceId = (typeof DEVICE_IDS)[number];
