import { expect, test } from "vitest";
import { Terms } from "../../../../web/src/state/measure/terms.ts";

test("a request outranks the attributes until one of them changes, or another request comes", () => {
  const terms = new Terms();
  terms.setAttributes({ confirm: false, timeLimit: 60 });
  terms.request({ confirm: true, timeLimit: 120, device: "polar-h10" });
  terms.setAttributes({ confirm: false, timeLimit: 60 });
  expect(terms.current).toEqual({ confirm: true, timeLimit: 120, device: "polar-h10" });
  terms.setAttributes({ confirm: false, timeLimit: 45 });
  expect(terms.current).toEqual({ confirm: true, timeLimit: 45, device: "polar-h10" });
  terms.request({});
  expect(terms.current).toEqual({ confirm: false, timeLimit: 45 });
});
