import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { scanNumber } from "../../../../../wasm/src/readers/common/numbers.ts";
import { bytesSource } from "../../../../../wasm/src/readers/common/sources.ts";
import { openText } from "../../../../../wasm/src/readers/formats/text/index.ts";
import { expectSamples } from "../../../../support/reading.ts";
import { range, spikes } from "../../../../support/text.ts";

const values = spikes(200_000);
const isLost = (i: number) => i % 50_000 >= 30_000 && i % 50_000 < 31_000;
const lines = values.flatMap((value, i) => (isLost(i) ? [] : `${i / 250},${value},${-value}\r\n`));
const bytes = Buffer.from(`time,I,II\r\n${lines.join("")}oops,oops,oops\r\n`);

describe("a long table", () => {
  it("gives any stretch, in any order, from a small part of the file", async () => {
    const source = bytesSource("a.csv", bytes);
    let fetched = 0;
    const recording = await openText({
      ...source,
      read: (offset, length) => {
        fetched += length;
        return source.read(offset, length);
      },
    });
    expect(recording.warnings).toContainEqual(expect.stringContaining(`line ${lines.length + 2}`));
    for (const first of [199_000, 0, 29_500, 130_900, 15_000, 14_000, 77_777]) {
      fetched = 0;
      const [second] = await recording.read([1], first, 2000);
      const expected = range(2000, (k) => (isLost(first + k) ? Number.NaN : -values[first + k]));
      expectSamples(second, expected);
      expect(fetched).toBeLessThan(bytes.length / 5);
    }
  });

  it("reports progress while it is indexed, and can be cancelled", async () => {
    const controller = new AbortController();
    const seen: number[] = [];
    const onProgress = (fraction: number) => seen.push(fraction) === 3 && controller.abort();
    const opening = openText(bytesSource("a.csv", bytes), { signal: controller.signal, onProgress });
    await expect(opening).rejects.toMatchObject({ name: "AbortError" });
    expect(seen).toHaveLength(3);
    expect(seen[2]).toBeGreaterThan(seen[0]);
    expect(seen[2]).toBeLessThan(0.5);
  });
});

it("scans a number to the value that JavaScript gives it", () => {
  const number = fc.double({ min: -1e30, max: 1e30, noNaN: true }).filter((value) => Math.abs(value) > 1e-30);
  fc.assert(
    fc.property(number, fc.integer({ min: 1, max: 21 }), (value, digits) => {
      const text = value.toPrecision(digits);
      expect(scanNumber(Buffer.from(text), 0, text.length) / Number(text)).toBeCloseTo(1, 14);
    }),
    { seed: 1, numRuns: 500 },
  );
});
