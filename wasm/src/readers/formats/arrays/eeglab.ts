// An EEGLAB data set is a MATLAB file. Its samples are in it, or in a file of floats (.fdt or .dat) that it names.
import { type Column, cutToFile, NUMBER_TYPES } from "../../common/columns.ts";
import { checkChannelCount } from "../../common/limits.ts";
import { sensorKind } from "../../common/names.ts";
import type { Surroundings } from "../../common/neighbours.ts";
import { baseName } from "../../common/paths.ts";
import { cutShort, damaged, unsupported } from "../../common/problems.ts";
import type { Annotation, ByteSource, Recording } from "../../common/recording.ts";
import { steadyAxis, timeOfSample } from "../../common/timing/time-axis.ts";
import { multiplexed, trackRecording } from "../../common/tracks.ts";
import type { Variables } from "./variables.ts";

/** In a .fdt the channels take turns. A .dat is transposed, and holds them one after the other. */
function storedColumns(source: ByteSource, isTransposed: boolean, count: number, length: number): Column[] {
  const floats = { source, type: NUMBER_TYPES.f4, littleEndian: true };
  if (!isTransposed) return multiplexed({ ...floats, offset: 0 }, count);
  const stride = floats.type.bytes;
  return Array.from({ length: count }, (_, index) =>
    cutToFile({ ...floats, offset: index * length * stride, stride, length }),
  );
}

/** Null if the file is no such data set. */
export async function openEeglab(
  format: string,
  variables: Variables,
  around: Surroundings,
): Promise<Recording | null> {
  const { name, warnings } = variables;
  // Newer releases save the structure's fields as variables.
  const prefix = variables.numbersAt("EEG.nbchan") ? "EEG." : "";
  const [count, length, trials, sampleRate] = await Promise.all(
    ["nbchan", "pnts", "trials", "srate"].map((field) => variables.scalarAt(prefix + field)),
  );
  const [matrix, file] = [variables.numbersAt(`${prefix}data`), variables.textsAt(`${prefix}data`)?.[0]];
  if (!(count > 0 && length > 0 && sampleRate > 0)) return null;
  if (trials > 1)
    throw unsupported(name, "is an EEGLAB data set that was cut into epochs", "Open the continuous one.");
  if (
    ![count, length].every(Number.isSafeInteger) ||
    !Number.isFinite(sampleRate) ||
    (!file && matrix?.width !== count)
  ) {
    throw damaged(name, "its samples are not as many as it says");
  }
  checkChannelCount(name, count);
  const source = file && (await around.openNamed(baseName(file.replaceAll("\\", "/")), true));
  const columns: Column[] = source
    ? storedColumns(source, /\.dat$/i.test(file), count, length)
    : Array.from({ length: count }, (_, index) => (matrix ? cutToFile(matrix.column(index)) : [])).flat();
  const present = Math.min(length, ...columns.map((column) => column.length));
  if (present < length) warnings.push(cutShort(source ? source.name : name, present, length));

  const events = (await variables.recordsAt(`${prefix}event`))
    .map((event) => ({
      text: String(event?.type ?? ""),
      sample: Number(event?.latency) - 1,
      samples: Number(event?.duration),
    }))
    .filter(({ sample }) => Number.isFinite(sample))
    .sort((a, b) => a.sample - b.sample);
  // A boundary stands between two samples, where others were cut out or two recordings were joined.
  const breaks = events.filter(({ text }) => text === "boundary");
  const axis = steadyAxis(
    sampleRate,
    present,
    breaks.map(({ sample, samples }) => ({ sample: Math.ceil(sample), missing: samples })),
  );
  warnings.push(...axis.warnings);
  const annotations = events
    .filter(({ text }) => text !== "boundary")
    .map(({ text, sample, samples }) => ({
      time: timeOfSample(axis, sample),
      text,
      ...(samples > 1 && { duration: samples / sampleRate }),
    }));
  const channels = await variables.recordsAt(`${prefix}chanlocs`);
  return trackRecording(
    {
      name,
      format: file ? "eeglab" : format,
      warnings,
      annotations: async (): Promise<Annotation[]> => annotations,
    },
    columns.map((column, i) => ({
      label: String(channels[i]?.labels || `Channel ${i + 1}`),
      kind: sensorKind(String(channels[i]?.type)) === "ecg" ? "ecg" : undefined,
      unit: "uV",
      column,
      axis,
    })),
  );
}
