// BioSemi's amplifiers keep their trigger inputs in the low 16 bits of a signal called "Status".
import { type Level, readTriggers, restingLevel } from "../../common/levels.ts";
import type { Annotation, Recording } from "../../common/recording.ts";
import type { Header } from "./header.ts";

const [LOW_BYTE, HIGH_BYTE] = [0xff, 0xff00];

/** Inputs that are not wired are pulled high, so the codes count from the bits that are set at rest. */
function codesOf(levels: readonly Level[]): number[] {
  const rest = restingLevel(levels);
  const isHighIdle = (rest & HIGH_BYTE) === HIGH_BYTE || (rest & LOW_BYTE) === 0;
  const idle = (isHighIdle ? rest & HIGH_BYTE : 0) | ((rest & LOW_BYTE) === LOW_BYTE ? LOW_BYTE : 0);
  return levels.map(({ value }) => (value === 0 ? 0 : value ^ idle));
}

export async function readStatus(
  recording: Pick<Recording, "channels" | "read">,
  header: Header,
): Promise<Annotation[]> {
  const index = header.sampleBytes === 3 ? header.signals.findIndex(({ label }) => label === "Status") : -1;
  if (index < 0) return [];
  const { gain, offset } = header.signals[index];
  const levelOf = (sample: number): number => Math.round((sample - offset) / gain) & (HIGH_BYTE | LOW_BYTE);
  return readTriggers(recording, index, { name: "Trigger", source: "Status", levelOf, codesOf });
}
