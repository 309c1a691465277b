import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { filesUnder } from "../../scripts/lib/stale.mjs";
import { FORMATS } from "../../wasm/src/cli/formats.ts";
import { listMethods } from "../../wasm/src/engine/analyzer.ts";
import { DEVICE_IDS } from "../../web/src/devices/ids.ts";
import { FRAME_MESSAGES, HOST_MESSAGES } from "../../web/src/embed/protocol.ts";
import { LIVE_STRINGS } from "../../web/src/strings/live.ts";
import { MEASURE_STRINGS } from "../../web/src/strings/measure.ts";
import { pageStrings } from "../../web/src/strings/page.ts";
import { root } from "../support/shared.ts";
import { exportedNames } from "./exports.ts";

/** The first group of each match in the files under these paths. The simulator is not public. */
function found(pattern: RegExp, ...paths: string[]): string[] {
  return filesUnder(...paths)
    .filter((file) => !/\/sim(\/|ulator\.cpp)/.test(file))
    .flatMap((file) =>
      [...readFileSync(join(root, file), "utf8").matchAll(pattern)].map((match) => match[1]),
    );
}

export function errorCodes(): string[] {
  const thrown = /(?:new EupneaError|throw Error|\bsuper|\brefuse|\bfailure)\(\s*"([a-z-]+)",/g;
  const faults = Object.keys(LIVE_STRINGS).flatMap((key) => /^live\.fault\.(.+)/.exec(key)?.[1] ?? []);
  return [
    ...found(thrown, "core", "wasm", "web/src"),
    ...found(/\bcode: "([a-z-]+)"/g, "wasm/src/cli"),
    ...faults,
  ];
}

/** The flags that a command's help shows and that its parser accepts. */
function flags(command: string): string[] {
  const cli = join(root, "dist/cli.js");
  const help = execFileSync(process.execPath, [cli, command, "--help"], { encoding: "utf8" });
  const parsed = found(/"?([a-z-]+)"?: \{ type: "(?:string|boolean)"/g, "wasm/src/cli");
  const shown = [...help.matchAll(/--([a-z-]+)/g)].map((match) => match[1]);
  return shown.filter((flag) => parsed.includes(flag)).map((flag) => `${command} --${flag}`);
}

/** Every name that users may rely on, as sorted lines of "kind name". It reads the built package. */
export async function publicNames(): Promise<string[]> {
  const { EupneaAnalyzer } = await import("../../web/src/element.ts");
  const methods = (await listMethods()).flatMap(({ name, options }) => [
    name,
    ...options.flatMap((option) => ["", ...option.values].map((value) => `${name} ${option.name}=${value}`)),
  ]);
  const kinds = {
    attribute: EupneaAnalyzer.observedAttributes,
    css: found(/var\((--eupnea-[a-z-]+)/g, "web/src"),
    device: DEVICE_IDS,
    error: errorCodes(),
    flag: ["analyze", "evaluate"].flatMap(flags),
    format: Object.keys(FORMATS),
    "frame-message": Object.keys(FRAME_MESSAGES),
    "frame-parameter": found(/parameters\.get\("([a-z-]+)"\)/g, "web/src/embed/frame.ts"),
    "host-message": Object.keys(HOST_MESSAGES),
    method: methods,
    string: Object.keys({ ...pageStrings, ...LIVE_STRINGS, ...MEASURE_STRINGS }),
  };
  const lines = Object.entries(kinds).flatMap(([kind, names]) => names.map((name) => `${kind} ${name}`));
  return [...new Set([...lines, ...exportedNames()])].sort();
}
