import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../support/shared.ts";
import { errorCodes, publicNames } from "./public-names.ts";

const path = join(root, "tests/api/listing.txt");
const readListing = () => readFileSync(path, "utf8").split("\n").filter(Boolean);
const lacking = (names: string[], among: string[]) => names.filter((name) => !among.includes(name));

/**
 * The lines that let a listed name be null or undefined, where the listing does not. That breaks a program that
 * reads it, so they are never added for you. For a name that programs only give, add the line yourself.
 */
function loosened(names: string[], listed: string[]): string[] {
  const known = new Set(listed.map((line) => line.split(" ").at(line.startsWith("export ") ? 2 : 1)));
  return lacking(names, listed).filter((line) => {
    const [kind, path] = line.split(" ");
    return ["nullable", "optional"].includes(kind) && known.has(path.replace(/(\(\)|\[\])+$/, ""));
  });
}

const present = await publicNames();
if (process.env.UPDATE_LISTING) {
  const added = lacking(present, loosened(present, readListing()));
  writeFileSync(path, `${[...new Set([...readListing(), ...added])].sort().join("\n")}\n`);
}

test("no public name has disappeared", () => {
  expect(lacking(readListing(), present)).toEqual([]);
});

test("every public name is listed; UPDATE_LISTING=1 adds those that are meant to be public", () => {
  expect(lacking(present, readListing())).toEqual([]);
});

test("nothing that was always there may now be null or undefined", () => {
  expect(loosened(present, readListing())).toEqual([]);
  const forgotten = ["nullable Summary.heartRate", "optional Result.night"];
  expect(loosened(present, lacking(readListing(), forgotten))).toEqual(forgotten);
});

test("the manual explains exactly the error codes that exist", () => {
  const manual = readFileSync(join(root, "docs/errors.md"), "utf8");
  const explained = manual.match(/^\| `.*?\|/gm).flatMap((cell) => cell.match(/[a-z-]+/g));
  expect({ missing: lacking(errorCodes(), explained), stale: lacking(explained, errorCodes()) }).toEqual({
    missing: [],
    stale: [],
  });
});
