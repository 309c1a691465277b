import { expect, test } from "vitest";
import { Fault } from "../../../../web/src/devices/fault.ts";
import { type Packet, singleLead } from "../../../../web/src/devices/packet.ts";
import { Condition } from "../../../../web/src/state/live/condition.ts";

const format = singleLead("", { kind: "fixed", nominal: 100 });
const samples = (values: number[]): Packet[] => [{ kind: "samples", format, leads: [values] }];

function connected() {
  const condition = new Condition("device");
  condition.up(0);
  const at = (now: number) => [condition.state(now), ...condition.troubles(now).map(({ code }) => code)];
  return { condition, at };
}

test("silence is told from garbage, before and after the first sample", () => {
  const { condition, at } = connected();
  expect([at(1), at(6)]).toEqual([["waiting"], ["waiting", "no-data"]]);
  condition.receive([{ kind: "damage" }], 6);
  expect(at(7)).toEqual(["waiting", "unreadable-data"]);
  condition.receive(samples([1, 2]), 8);
  expect(at(8)).toEqual(["streaming"]);
  condition.receive([{ kind: "damage" }], 8);
  expect([at(9), at(20)]).toEqual([
    ["streaming", "damaged-data"],
    ["stalled", "data-stopped"],
  ]);
});

test("a broken link keeps its first cause until data is back", () => {
  const { condition, at } = connected();
  condition.down(new Fault("cable-unplugged"));
  condition.down(new Fault("port-busy"));
  condition.up(2);
  expect(at(2)).toEqual(["reconnecting", "cable-unplugged"]);
  condition.receive(samples([1, 2]), 3);
  expect(at(3)).toEqual(["streaming"]);
});

test.each([0, 1023, Number.NaN])("a signal stuck at %f means that the leads are off", (value) => {
  const { condition, at } = connected();
  condition.receive(samples(Array(150).fill(value)), 1);
  expect(at(1)).toEqual(["streaming"]);
  condition.receive(samples(Array(60).fill(value)), 2);
  expect(at(2)).toEqual(["streaming", "leads-off"]);
  condition.receive(samples([512]), 3);
  expect(at(3)).toEqual(["streaming"]);
});

test("a strap that never sends intervals is named as such", () => {
  const { condition, at } = connected();
  for (let second = 1; second <= 10; second++) condition.receive([{ kind: "heart-rate", bpm: 70 }], second);
  expect(at(10)).toEqual(["waiting", "no-intervals"]);
});
