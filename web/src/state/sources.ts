import { DEVICE_IDS } from "../devices/ids.ts";

/** The ways in that the user is offered. */
export interface Sources {
  file: boolean;
  example: boolean;
  devices: readonly string[];
  /** Words that name no source. */
  unknown: readonly string[];
}

export const SOURCE_WORDS: readonly string[] = ["file", "example", "device", ...DEVICE_IDS, "none"];

/** Reads the `sources` attribute: any of "file", "example", "device" and single devices' ids. All if absent. */
export function parseSources(attribute: string | null): Sources {
  const words = String(attribute ?? "file device example")
    .toLowerCase()
    .split(/[\s,]+/);
  return {
    file: words.includes("file"),
    example: words.includes("example"),
    devices: DEVICE_IDS.filter((id: string): boolean => words.includes("device") || words.includes(id)),
    unknown: words.filter((word: string): boolean => word !== "" && !SOURCE_WORDS.includes(word)),
  };
}
