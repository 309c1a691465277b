// The log of a Siemens scanner's physiological monitoring unit: one line in which the channels take turns,
// with codes and messages among the samples. The layout is that which the PhysIO toolbox reads.

import { readText } from "../../common/encoding.ts";
import { MIB } from "../../common/limits.ts";
import { memoryRecording } from "../../common/memory-recording.ts";
import { extensionOf, withoutGz } from "../../common/paths.ts";
import { damaged, noSignal, unfinished, unsupported } from "../../common/problems.ts";
import type { ByteSource, Recording } from "../../common/recording.ts";

const LARGEST_BYTES = 256 * MIB;
const SAMPLE_RATE = 400;
/** An ECG log starts with this many settings, and those of the other sensors with one fewer. */
const SETTINGS = 5;
/** No sample lies from the first code to the last. The others mark the scanner's own triggers. */
const CODE = { first: 5000, message: 5002, end: 5003, messageEnd: 6002, last: 6003 } as const;
const MOST_CHANNELS = 4;
/** The footer's times cover a little more or less than the samples. */
const DURATION_TOLERANCE = 0.1;

/** The samples of all channels in the file's order, and whether the code for their end was met. */
function readSamples(name: string, text: string): { samples: Float32Array; isWhole: boolean } {
  const samples = new Float32Array(Math.ceil(text.length / 2));
  let [count, settings, inMessage] = [0, 0, false];
  for (const [word] of text.matchAll(/\S+/g)) {
    const value = Number(word);
    if (value === CODE.message) [inMessage, settings] = [true, SETTINGS];
    if (inMessage) inMessage = value !== CODE.messageEnd;
    else if (settings < SETTINGS) settings++;
    else if (value === CODE.end) return { samples: samples.slice(0, count), isWhole: true };
    else if (!Number.isInteger(value)) throw damaged(name, "it has text among its samples");
    else if (value < CODE.first || value > CODE.last) samples[count++] = value;
  }
  // The last number may have lost digits.
  return { samples: samples.slice(0, Math.max(0, count - 1)), isWhole: false };
}

export async function openSiemens(source: ByteSource): Promise<Recording> {
  const { name } = source;
  const text = await readText(source, LARGEST_BYTES);
  if (/^(puls|resp|ext)/.test(extensionOf(withoutGz(name))) || /LOGVERSION_(PULS|RESP|EXT)/.test(text)) {
    throw noSignal(
      name,
      "is a Siemens scanner's log of the pulse, the belt or the trigger. The ECG's ends in .ecg",
    );
  }
  const { samples, isWhole } = readSamples(name, text);
  const [start, stop] = ["Start", "Stop"].map((end) =>
    Number(new RegExp(`Log${end}MDHTime:\\s*(\\d+)`).exec(text)?.[1]),
  );
  const byVersion = /LOGVERSION\w*\s+3\s/.test(text) ? MOST_CHANNELS : 2;
  const byDuration = stop > start ? samples.length / (((stop - start) / 1000) * SAMPLE_RATE) : byVersion;
  const count = Math.round(byDuration);
  if (!(count >= 1 && count <= MOST_CHANNELS && Math.abs(byDuration / count - 1) < DURATION_TOLERANCE)) {
    throw unsupported(
      name,
      `is a Siemens scanner's log whose samples do not fill its time at ${SAMPLE_RATE} Hz`,
      "Convert it with the PhysIO toolbox or bidsphysio.",
    );
  }
  if (samples.length < count) throw noSignal(name);
  return memoryRecording({
    name,
    format: "siemens",
    warnings: isWhole ? [] : [unfinished(name)],
    channels: Array.from({ length: count }, (_, channel) => ({
      label: `ECG ${channel + 1}`,
      unit: "",
      sampleRate: SAMPLE_RATE,
      samples: new Float32Array(Math.floor(samples.length / count)).map(
        (_, i) => samples[i * count + channel],
      ),
    })),
  });
}
