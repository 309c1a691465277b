import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../support/shared.ts";
import { errorCodes, publicNames } from "./public-names.ts";

const path = join(root, "tests/api/listing.txt");
const readListing = () => readFileSync(path, "utf8").split("\n").filter(Boolean);
const lacking = (names: string[], among: string[]) => names.filter((name) => !among.includes(name));

const present = await publicNames();
if (process.env.UPDATE_LISTING) {
  writeFileSync(path, `${[...new Set([...readListing(), ...present])].sort().join("\n")}\n`);
}

test("no public name has disappeared", () => {
  expect(lacking(readListing(), present)).toEqual([]);
});

test("every public name is listed; UPDATE_LISTING=1 adds those that are meant to be public", () => {
  expect(lacking(present, readListing())).toEqual([]);
});

test("the manual explains exactly the error codes that exist", () => {
  const manual = readFileSync(join(root, "docs/errors.md"), "utf8");
  const explained = manual.match(/^\| `.*?\|/gm).flatMap((cell) => cell.match(/[a-z-]+/g));
  expect({ missing: lacking(errorCodes(), explained), stale: lacking(explained, errorCodes()) }).toEqual({
    missing: [],
    stale: [],
  });
});
