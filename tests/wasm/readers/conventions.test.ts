import { expect, it } from "vitest";
import { Conventions } from "../../../wasm/src/readers/formats/arrays/conventions.ts";
import { type Numbers, Variables } from "../../../wasm/src/readers/formats/arrays/variables.ts";

it("describes an array whose name was lost as nameless", () => {
  const array = { path: [], length: 1000, width: 1 } as unknown as Numbers;
  expect(new Conventions(new Variables("r.mat"), []).describe(array)).toEqual([
    { label: "", unit: "", kind: undefined, isNameless: true },
  ]);
});
