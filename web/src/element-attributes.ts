// What a host can get wrong in the element's attributes, or in a frame's address.

import { EupneaError, toEupneaError } from "../../wasm/src/page.ts";
import { checkTimeLimit } from "./state/measure/options.ts";
import { parseSources, SOURCE_WORDS } from "./state/sources.ts";

/** A host that writes storage="off" must not get the opposite. */
export function isOn(value: string | null): boolean {
  return value !== null && !/^(off|false|no|none|0)$/i.test(value);
}

export function sourcesMistake(attribute: string | null, measuring: boolean): EupneaError | undefined {
  const { file, example, devices, unknown } = parseSources(attribute);
  if (unknown.length > 0) {
    const choices = SOURCE_WORDS.join(", ");
    return new EupneaError("bad-sources", `"${unknown.join(" ")}" is no source. Give any of: ${choices}.`);
  }
  if (measuring && example && !file && devices.length === 0)
    return new EupneaError(
      "bad-sources",
      'A measurement has no "example". Give "simulator" for a demonstration.',
    );
  return undefined;
}

export function timeLimitMistake(seconds: number | null): EupneaError | undefined {
  try {
    checkTimeLimit(seconds ?? undefined);
    return undefined;
  } catch (error) {
    return toEupneaError(error);
  }
}
