// BioSemi's amplifiers keep their trigger inputs in the low 16 bits of a signal called "Status".
import type { Annotation, Recording } from "../../common/recording.ts";
import type { Header } from "./header.ts";

const BLOCK_SAMPLES = 2 ** 18;
/** More come from an input that floats. */
const MOST_TRIGGERS = 100_000;

/** A marker wherever the code changes to one other than zero. */
export async function readTriggers(
  recording: Pick<Recording, "channels" | "read">,
  header: Header,
): Promise<Annotation[]> {
  const index = header.sampleBytes === 3 ? header.signals.findIndex(({ label }) => label === "Status") : -1;
  if (index < 0) return [];
  const { gain, offset } = header.signals[index];
  const { length, sampleRate } = recording.channels[index];
  const triggers: Annotation[] = [];
  let previous = Number.NaN;
  for (let first = 0; first < length; first += BLOCK_SAMPLES) {
    const [values] = await recording.read([index], first, Math.min(BLOCK_SAMPLES, length - first));
    for (let i = 0; i < values.length; i++) {
      const code = Math.round((values[i] - offset) / gain) & 0xffff;
      if (code !== previous && code !== 0 && first + i > 0) {
        triggers.push({ time: (first + i) / (sampleRate ?? 1), text: `Trigger ${code}`, source: "Status" });
      }
      previous = code;
    }
    if (triggers.length > MOST_TRIGGERS) return [];
  }
  return triggers;
}
