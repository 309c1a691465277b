import { describe } from "vitest";
import { EXAMPLES } from "../support/formats/examples.ts";
import { fuzz, mutatedFiles, readOrRefuse } from "./harness.ts";

describe("damaged files are read or refused:", () => {
  for (const [format, examples] of Object.entries(EXAMPLES))
    fuzz(format, mutatedFiles(...examples), readOrRefuse);
});
