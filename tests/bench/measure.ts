/** Seconds that the work takes. */
export async function timed(work: () => unknown): Promise<number> {
  globalThis.gc?.();
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The shortest of several runs, which is the one least disturbed by the rest of the machine. */
export async function fastest(work: () => unknown, runs = 3): Promise<number> {
  let best = Number.POSITIVE_INFINITY;
  for (let run = 0; run < runs; run++) best = Math.min(best, await timed(work));
  return best;
}

/** Prints one figure. */
export function report(label: string, value: number, unit: string, note = ""): void {
  const figure = value.toLocaleString("en", { maximumSignificantDigits: 3 });
  console.log(`${label.padEnd(52)}${figure.padStart(9)} ${unit.padEnd(12)}${note}`.trimEnd());
}

/** Prints a figure beside its goal. A miss does not fail the run, as it may be the machine's. */
export function check(
  label: string,
  value: number,
  unit: string,
  goal: { atLeast: number } | { atMost: number },
) {
  const [met, limit] =
    "atLeast" in goal
      ? [value >= goal.atLeast, `at least ${goal.atLeast}`]
      : [value <= goal.atMost, `at most ${goal.atMost}`];
  report(label, value, unit, `goal: ${limit}, ${met ? "met" : "MISSED"}`);
}
