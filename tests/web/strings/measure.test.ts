import { expect, test } from "vitest";
import { translate } from "../../../web/src/strings/index.ts";
import { explain, troubleOf } from "../../../web/src/strings/measure/advice.ts";
import { loadTranslation } from "../../../web/src/strings/measure/languages.ts";
import { MEASURE_STRINGS } from "../../../web/src/strings/measure.ts";

test.each(["de", "es", "fr"])(
  "%s has every text of the measurement, with the same placeholders",
  async (language) => {
    const strings = await loadTranslation(language);
    expect(Object.keys(strings)).toEqual(expect.arrayContaining(Object.keys(MEASURE_STRINGS)));
    for (const [key, text] of Object.entries(strings)) {
      const english = translate({}, key);
      expect(text, key).not.toBe(english);
      expect(text.match(/\{\w+\}/g), key).toEqual(english.match(/\{\w+\}/g));
    }
  },
);

test.each([
  ["needs-pairing", /Pair it/],
  ["bluetooth-denied", /Allow it/],
  ["bluetooth-blocked", /Allow it/],
  ["no-bluetooth-le", /cannot connect/],
  ["bluetooth-failed", /Check that it is on/],
])("a patient whose strap fails with %s is told what helps", (code, advice) => {
  expect(translate({}, troubleOf(code, "polar-h10"))).toMatch(advice);
});

test.each([
  ["unsupported-format", "ECG.PDF", /only a picture/],
  ["unsupported-format", "ecg.parquet", /another format/],
  ["need-sample-rate", "ecg.csv", /sampling rate/],
  ["damaged-file", "export.zip", /Export it again/],
  ["no-recording", "export.zip", /the one that you exported/],
  ["engine-unavailable", "ecg.pdf", /Reload/],
])("a patient whose file fails with %s (%s) is told what helps", (code, name, advice) => {
  expect(translate({}, troubleOf(code, "file", [name]))).toMatch(advice);
});

test.each([
  ["noise", "file", 30, { format: "apple-watch" }, /Tighten the watch/],
  ["noise", "file", 30, { format: "atc" }, /fingers/],
  ["unclear-breathing", "file", 30, { format: "edf" }, /touches your skin/],
  ["no-signal", "heart-rate", 0, { notices: ["no-intervals"] }, /another device/],
  ["no-signal", "heart-rate", 12, { notices: ["no-intervals"] }, /Moisten/],
  ["no-signal", "heart-rate", 0, { notices: ["leads-off"] }, /Moisten/],
  ["no-signal", "serial-text", 0, { notices: ["rate-too-slow"] }, /another device/],
  ["no-signal", "polar-h10", 12, { notices: ["out-of-range"] }, /charged/],
])("%s from %s after %i s, with %j, gets the advice that fits", (reason, device, duration, known, advice) => {
  expect(translate({}, explain({ reason, device, duration }, known).advice)).toMatch(advice);
});
