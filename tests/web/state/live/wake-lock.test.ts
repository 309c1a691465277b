import { afterEach, expect, test, vi } from "vitest";
import { stayAwake } from "../../../../web/src/state/live/wake-lock.ts";

afterEach(() => vi.unstubAllGlobals());

test("a browser that grants the lock only at a tap is asked at the next one, and then no more", async () => {
  const page = Object.assign(new EventTarget(), { visibilityState: "visible" });
  const lock = { released: false, release: vi.fn() };
  const request = vi.fn().mockRejectedValueOnce(new Error("NotAllowedError")).mockResolvedValue(lock);
  vi.stubGlobal("document", page);
  vi.stubGlobal("navigator", { wakeLock: { request } });
  const recording = new AbortController();
  stayAwake(recording.signal);
  for (let taps = 0; taps < 3; taps++) {
    await new Promise(setImmediate);
    page.dispatchEvent(new Event("click"));
  }
  expect(request).toHaveBeenCalledTimes(2);
  recording.abort();
  expect(lock.release).toHaveBeenCalledOnce();
});
