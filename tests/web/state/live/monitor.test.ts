import { expect, test } from "vitest";
import { toUpdate } from "../../../../wasm/src/engine/update.ts";
import { History } from "../../../../web/src/state/live/history.ts";
import { Monitor } from "../../../../web/src/state/live/monitor.ts";

const estimate = (start: number, reason?: string) => ({
  start,
  end: start + 32,
  rate: 15,
  reliable: !reason,
  reason,
});

/** `at` moves a recording on to a time, with the engine's news of it, and returns what may be said then. */
function watch() {
  const history = new History();
  const monitor = new Monitor(history);
  monitor.method = { window: 32, step: 5 };
  const at = (time: number, preview = {}, estimates = []) => {
    history.duration = time;
    history.addUpdate(monitor.vet({ ...toUpdate([]), estimates }));
    monitor.addPreview({ start: 0, waveform: [], rate: null, pause: null, fault: null, ...preview });
    return monitor.vitals(true);
  };
  return { monitor, at };
}

test("a provisional rate stands in until the first estimate", () => {
  const { at } = watch();
  expect(at(21, { rate: 14 })).toMatchObject({
    provisionalRate: 14,
    estimate: null,
    countdown: 18,
    resumed: false,
  });
  expect(at(22, { rate: 14, fault: "noise" }).provisionalRate).toBeNull();
  expect(at(39, { rate: 14 }, [estimate(0)])).toMatchObject({ provisionalRate: null, countdown: null });
});

test("a brief fault hides the rate while it lasts, and a long one until a later window", () => {
  const { at } = watch();
  at(39, {}, [estimate(0)]);
  expect(at(40, { fault: "noise" })).toMatchObject({ estimate: null, quality: "poor", countdown: null });
  expect(at(41).estimate).toMatchObject({ start: 0 });
  at(42, { fault: "noise" });
  at(46, { fault: "noise" }, [estimate(5)]);
  expect(at(47)).toMatchObject({ estimate: null, countdown: 50 + 39 - 47, resumed: true });
  expect(at(89, {}, [estimate(50)])).toMatchObject({ estimate: { start: 50 }, countdown: null });
});

test("a pause shows while it lasts, and not for as long as windows hold it", () => {
  const { at } = watch();
  at(59, {}, [estimate(20)]);
  expect(at(62, { pause: { start: 50, end: 61 } })).toMatchObject({ pause: { seconds: 11 }, estimate: null });
  expect(at(74, {}, [estimate(35, "pause")])).toMatchObject({ pause: null, estimate: null, countdown: 30 });
});

test("the countdown after a gap ends with the first whole window, whatever that says", () => {
  const { at, monitor } = watch();
  at(39, {}, [estimate(0)]);
  monitor.noteGap(40, 100);
  expect(at(101, { fault: "gap" })).toMatchObject({ fault: null, countdown: 38, quality: "unknown" });
  expect(at(109, {}, [estimate(70, "gap")]).countdown).toBe(30);
  expect(at(139, {}, [estimate(100, "noise")])).toMatchObject({
    countdown: null,
    estimate: { reason: "noise" },
  });
});

test("windows that hold mistimed samples lose their figures, and later ones keep them", () => {
  const { at, monitor } = watch();
  at(20);
  monitor.noteTiming(true);
  monitor.noteTiming(false);
  expect(at(54, {}, [estimate(15)]).estimate).toMatchObject({ reliable: false, rate: null, confidence: 0 });
  expect(at(59, {}, [estimate(20)]).estimate).toMatchObject({ reliable: true, rate: 15 });
  const periodicBreathing = [15, 20].map((start) => ({ start, end: 200, cycle: 50 }));
  expect(monitor.vet({ ...toUpdate([]), periodicBreathing }).periodicBreathing).toMatchObject([
    { start: 20 },
  ]);
});
