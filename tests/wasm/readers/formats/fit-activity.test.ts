import { expect, test } from "vitest";
import { join, pack } from "../../../support/formats/binary.ts";
import { openOnly } from "../../../support/reading.ts";

const START = 1e9;
const NONE = 0xffff;

/** A record and a beat each second, and then the activity's summary. It lacks its checksum. */
function activity(values: [watts: number, hundredths: number][], hoursAhead: number) {
  const definitions = [
    [0x40, 0, 0, 20, 0, 3, 253, 4, 0x86, 7, 2, 0x84, 108, 2, 0x84],
    [0x41, 0, 0, 78, 0, 1, 0, 2, 0x84],
    [0x42, 0, 0, 34, 0, 2, 253, 4, 0x86, 5, 4, 0x86],
  ];
  const seconds = values.map((pair, i) =>
    join([0], pack("i32", [START + i]), pack("i16", pair), [1], pack("i16", [1000])),
  );
  const messages = join(
    ...definitions,
    ...seconds,
    [2],
    pack("i32", [START + 9, START + 9 + 3600 * hoursAhead]),
  );
  return openOnly({ "a.fit": join([12, 0x10, 0, 0], pack("i32", [messages.length]), ".FIT", messages) });
}

test("a FIT file gives its power, its watch's breathing rate and its local time", async () => {
  const recording = await activity(
    [
      [0, NONE],
      [250, 3150],
      [NONE, 0],
      [300, 4000],
    ],
    -3.5,
  );
  expect(recording.activity).toEqual({
    power: [
      [0, 0],
      [1, 250],
      [3, 300],
    ],
    breathing: [
      [1, 31.5],
      [3, 40],
    ],
  });
  expect(recording.startTime).toBe("2021-09-07T22:16:40-03:30");
});

test("one without them gives none, and stays on UTC", async () => {
  const recording = await activity(Array(4).fill([NONE, NONE]), 100);
  expect([recording.activity, recording.startTime]).toEqual([{}, "2021-09-08T01:46:40Z"]);
});
