// Annotation files in the MIT format, as annot(5) in the WFDB Applications Guide describes it.
import { textField, viewOf } from "../../common/bytes.ts";
import { LIMITS } from "../../common/limits.ts";
import { extensionOf, withoutGz } from "../../common/paths.ts";
import type { Annotation, ByteSource } from "../../common/recording.ts";
import { readWhole } from "../../common/sources.ts";

/** The mnemonic of each annotation code, with a space for a code that has none. */
const MNEMONICS = ' NLRaVFJASEj/Q~ | sT*D"=pB^t+u?![]en@xf()r';
const BEAT_MNEMONICS = "NLRaVFJASEj/QB?enfr";

const NOTE = 22;
const LAST_ANNOTATION_CODE = 49;
const SKIP = 59;
const AUX = 63;
const TIME_RESOLUTION = /^## time resolution: (\d+(?:\.\d+)?)/;

interface Mark {
  tick: number;
  code: number;
  note: string;
}

/** Null if the bytes are not such a file, which has no magic number but must end on its end mark. */
function parseMarks(bytes: Uint8Array): Mark[] | null {
  const view = viewOf(bytes);
  const marks: Mark[] = [];
  let tick = 0;
  for (let at = 0; at + 2 <= bytes.length; ) {
    const word = view.getUint16(at, true);
    const code = word >> 10;
    const value = word & 0x3ff;
    at += 2;
    if (word === 0) return bytes.subarray(at).every((byte) => byte === 0) ? marks : null;
    if (code <= LAST_ANNOTATION_CODE) {
      tick += value;
      marks.push({ tick, code, note: "" });
    } else if (code === SKIP && at + 4 <= bytes.length) {
      tick += (view.getInt16(at, true) << 16) | view.getUint16(at + 2, true);
      at += 4;
    } else if (code === AUX && marks.length > 0) {
      marks[marks.length - 1].note = textField(bytes, at, value);
      at += value + (value % 2);
    } else if (code < SKIP) {
      return null;
    }
  }
  return null;
}

/** The notes "(apnea" and "apnea)" mark the start and the end of one event. */
function withBracketsJoined(annotations: readonly Annotation[]): Annotation[] {
  const opened = new Map<string, Annotation>();
  return annotations.filter((annotation) => {
    const { text, time } = annotation;
    if (text.startsWith("(")) opened.set(`${text.slice(1)})`, annotation);
    const start = opened.get(text);
    if (start) Object.assign(start, { text: text.slice(0, -1), duration: time - start.time });
    return !opened.delete(text);
  });
}

/**
 * The annotations in a file, or null if it is not an annotation file. An annotation's text is its
 * mnemonic, followed by its note if it has one; a plain comment's is the note alone.
 */
export function parseAnnotations(bytes: Uint8Array, frameRate: number, source: string): Annotation[] | null {
  const marks = parseMarks(bytes);
  if (!marks) return null;
  const annotations: Annotation[] = [];
  let ticksPerSecond = frameRate;
  let inDefinitions = false;
  for (const { tick, code, note } of marks) {
    // Comments at time zero carry the file's own settings.
    if (tick === 0 && code === NOTE && (inDefinitions || note.startsWith("## "))) {
      ticksPerSecond = Number(TIME_RESOLUTION.exec(note)?.[1]) || ticksPerSecond;
      inDefinitions = !note.startsWith("## ") || note.startsWith("## annotation type definitions");
    } else if (code !== 0) {
      const mnemonic = MNEMONICS[code]?.trim() || `[${code}]`;
      const text = code === NOTE && note ? note : `${mnemonic} ${note}`.trim();
      annotations.push({
        time: tick / ticksPerSecond,
        text,
        beat: BEAT_MNEMONICS.includes(mnemonic),
        source,
      });
    }
  }
  return withBracketsJoined(annotations);
}

/** As `parseAnnotations`, with the file's extension for their source. */
export async function readAnnotations(file: ByteSource, frameRate: number): Promise<Annotation[] | null> {
  if (file.size > LIMITS.headerBytes) return null;
  return parseAnnotations(await readWhole(file), frameRate, extensionOf(withoutGz(file.name)));
}
