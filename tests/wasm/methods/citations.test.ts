import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { VERSION } from "../../../wasm/src/base/version.ts";
import { listMethods } from "../../../wasm/src/engine/analyzer.ts";
import { root } from "../../support/shared.ts";

const read = (path: string) => readFileSync(join(root, path), "utf8");
const citation = read("CITATION.cff");
const papers = (await listMethods()).slice(1);

test("CITATION.cff names this version", () => {
  expect(citation).toContain(`\nversion: ${VERSION}\n`);
});

test.each(papers)("the page of $name gives its paper and every option", ({ name, options }) => {
  const link = new RegExp(`\\[[^\\]]*\`${name}\`[^\\]]*\\]\\(([\\w-]+\\.md)\\)`);
  const page = read(`docs/methods/${link.exec(read("docs/methods/comparison.md"))[1]}`);
  const reference = citation.split("\n  - ").findLast((entry) => new RegExp(`scope: .*${name}`).test(entry));
  expect(page).toContain(/ title: (.*)/.exec(reference)[1]);
  for (const option of options) {
    expect(page).toMatch(new RegExp(`\`${option.name}[\`=]`));
    for (const value of option.values) expect(page).toContain(`${value}\``);
  }
});
