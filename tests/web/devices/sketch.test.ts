import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { LineDecoder } from "../../../web/src/devices/text-lines.ts";
import { root } from "../../support/shared.ts";
import { ecgOf } from "./packets.ts";

/** An Arduino whose input is the number of its 4 ms tick. Its leads come off once, and it stalls once. */
const BOARD = `
#include <cstdio>
using byte = unsigned char;
enum { A0, INPUT };
unsigned long now_us = 0;
unsigned long micros() { return now_us; }
void pinMode(int, int) {}
int analogRead(int) { return now_us / 4000; }
int digitalRead(int) { return now_us / 40000 == 10; }
struct {
  void begin(long) { puts(""); }
  void print(const char* text) { printf("%s", text); }
  void print(long number) { printf("%ld", number); }
  template <class T> void println(T value) { print(value); puts("\\r"); }
} Serial;
#include "docs/arduino/ecg_stream/ecg_stream.ino"
int main() {
  for (setup(); now_us <= 2000000; now_us += now_us == 1200000 ? 24000 : 100) loop();
}`;

test("the Arduino sketch's output decodes at 250 Hz, with its losses as gaps", () => {
  const folder = mkdtempSync(join(tmpdir(), "eupnea-"));
  try {
    execFileSync("c++", ["-std=c++11", "-I", root, "-o", join(folder, "board"), "-x", "c++", "-"], {
      input: BOARD,
    });
    const packets = new LineDecoder().push(execFileSync(join(folder, "board")));
    const lost = (tick: number) => (tick >= 100 && tick < 110) || (tick > 300 && tick < 306);
    expect(packets[0]).toMatchObject({ format: { clock: { kind: "fixed", nominal: 250 } } });
    expect(ecgOf(packets)).toEqual(Array.from({ length: 500 }, (_, i) => (lost(i + 1) ? Number.NaN : i + 1)));
  } finally {
    rmSync(folder, { recursive: true });
  }
});
