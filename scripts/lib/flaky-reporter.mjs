import { appendFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { root } from "./run.mjs";

/** Adds each browser test that passed only on its second try to build/flaky.txt, with which CI ends. */
export default class FlakyReporter {
  /**
   * @param {import("@playwright/test/reporter").TestCase} test
   * @returns {void}
   */
  onTestEnd(test) {
    if (test.outcome() !== "flaky") return;
    const error = stripVTControlCharacters(test.results[0].error?.message ?? "").split("\n")[0];
    mkdirSync(join(root, "build"), { recursive: true });
    const name = test.titlePath().filter(Boolean).join(" › ");
    appendFileSync(join(root, "build/flaky.txt"), `${name} (line ${test.location.line}): ${error}\n`);
  }
}
