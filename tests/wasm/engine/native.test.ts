import { join } from "node:path";
import { expect, test } from "vitest";
import { listMethods } from "../../../wasm/src/engine/analyzer.ts";
import { simulate, TWELVE_LEADS } from "../../../wasm/src/engine/simulator.ts";
import { analyzeNatively, analyzeSamples } from "../../support/analysis.ts";
import { root } from "../../support/shared.ts";

const config = { sampleRate: 250, leads: TWELVE_LEADS };
const { leads } = await simulate(
  {
    ...config,
    breathing: { rate: 12, endRate: 24, variation: 0.05 },
    heart: { ectopicShare: 0.02 },
    noise: { muscle: 0.01, wander: 0.1, hum: 0.02 },
  },
  130,
);

// The two builds differ in their maths libraries, and so in the last digits.
test.each(await listMethods())(
  "$name gives the same results natively and in WebAssembly",
  async ({ name }) => {
    const options = { ...config, method: name };
    const native = analyzeNatively(join(root, "build/sanitize"), options, leads);
    const wasm = await analyzeSamples(options, leads);

    expect(wasm.estimates.some(({ rate }) => rate !== null)).toBe(true);
    expect(wasm.beats).toEqual(native.beats.map((time) => expect.closeTo(time, 4)));
    expect(wasm.estimates).toMatchObject(
      native.estimates.map(({ rate, confidence, reliable }) => ({
        rate: rate === undefined ? null : expect.closeTo(rate, 2),
        confidence: expect.closeTo(confidence, 2),
        reliable,
      })),
    );
  },
);
