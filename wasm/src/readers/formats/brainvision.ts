// The BrainVision Core Data Format 1.0: a header (.vhdr) that names a file of samples and one of markers.
import { EupneaError } from "../../base/errors.ts";
import { type Column, NUMBER_TYPES, type NumberType } from "../common/columns.ts";
import { readText } from "../common/encoding.ts";
import { Ini } from "../common/ini.ts";
import type { Surroundings } from "../common/neighbours.ts";
import { parseNumber } from "../common/numbers.ts";
import { baseName, stemOf } from "../common/paths.ts";
import { cutShort, damaged, unsupported } from "../common/problems.ts";
import type { Annotation, ByteSource, Recording } from "../common/recording.ts";
import { localTime } from "../common/start-time.ts";
import { type Break, steadyAxis, timeOfSample } from "../common/timing/time-axis.ts";
import { multiplexed, trackRecording } from "../common/tracks.ts";
import { readPlainRows } from "./text/plain-rows.ts";

const TYPES: ReadonlyMap<string, NumberType> = new Map(
  Object.entries({
    INT_16: NUMBER_TYPES.i2,
    UINT_16: NUMBER_TYPES.u2,
    INT_32: NUMBER_TYPES.i4,
    IEEE_FLOAT_32: NUMBER_TYPES.f4,
  }),
);

interface Marker {
  type: string;
  description: string;
  sample: number;
  samples: number;
  /** The wall-clock time, of a "New Segment". */
  date?: string;
}

/** The fields of a channel or a marker, in which "\1" stands for a comma. */
function fieldsOf(entry: string = ""): string[] {
  return entry.split(",").map((field) => field.replaceAll("\\1", ",").trim());
}

function parseMarker(entry: string): Marker {
  const [type, description = "", position, size, , digits = ""] = fieldsOf(entry);
  const [, ...parts] = (/^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d{8})$/.exec(digits) ?? []).map(Number);
  const date = localTime(parts.slice(0, 3), [parts[3], parts[4], parts[5] / 1e6]);
  return { type, description, sample: Math.max(0, Number(position) - 1), samples: Number(size), date };
}

async function readMarkers(name: string | undefined, around: Surroundings): Promise<Marker[]> {
  try {
    const ini = new Ini(name ? await readText(await around.openNamed(name, true)) : "");
    return [...ini.entries("Marker Infos").values()]
      .map(parseMarker)
      .filter(({ sample }) => Number.isSafeInteger(sample))
      .sort((a, b) => a.sample - b.sample);
  } catch (error) {
    if (!(error instanceof EupneaError && error.code === "missing-file")) throw error;
    around.warnings.push(`${error.message} Left out: the markers, and any pauses in the recording.`);
    return [];
  }
}

/** A recording that was paused goes on in a new segment. Without dates, a gap of one sample keeps them apart. */
function breaksBetween(segments: readonly Marker[], sampleRate: number): Break[] {
  return segments.map(({ sample, date }, i) => {
    const before = segments[i - 1];
    const seconds = (Date.parse(`${date}Z`) - Date.parse(`${before?.date}Z`)) / 1000;
    return { sample, missing: seconds * sampleRate - (sample - before?.sample) };
  });
}

async function findColumns(name: string, ini: Ini, data: ByteSource, warnings: string[]): Promise<Column[]> {
  const [common, binary, ascii] = ["Common", "Binary", "ASCII"].map((part) => ini.entries(`${part} Infos`));
  const count = Number(common.get("numberofchannels"));
  if (!Number.isInteger(count) || count < 1) throw damaged(name, "its number of channels is no whole number");
  const type = TYPES.get(binary.get("binaryformat")?.toUpperCase() ?? "INT_16");
  if (!type)
    throw unsupported(
      name,
      "stores its samples in a way that BrainVision does not define",
      "Export it as EDF.",
    );
  const stored = /^ascii/i.test(common.get("dataformat") ?? "")
    ? await readPlainRows(data, {
        separator: /\s+/,
        skippedLines: Number(ascii.get("skiplines")) || 0,
        skippedCells: Number(ascii.get("skipcolumns")) || 0,
      })
    : { source: data, type, littleEndian: !/^yes/i.test(binary.get("usebigendianorder") ?? ""), offset: 0 };
  const columns = multiplexed(stored, count);
  const [{ length }] = columns;
  const declared = Number(common.get("datapoints"));
  const isVectorized = /^vector/i.test(common.get("dataorientation") ?? "");
  if (declared > length && isVectorized)
    throw damaged(data.name, "it is cut short, and its channels lie one after another");
  if (declared > length) warnings.push(cutShort(data.name, length, declared));
  const { bytes } = stored.type;
  return isVectorized
    ? columns.map((column, i) => ({ ...column, offset: i * length * bytes, stride: bytes }))
    : columns;
}

export async function openBrainVision(source: ByteSource, around: Surroundings): Promise<Recording> {
  const { name } = source;
  const ini = new Ini(await readText(source));
  const common = ini.entries("Common Infos");
  const [dataFile, markerFile] = ["datafile", "markerfile"].map((key) =>
    common.get(key)?.replaceAll("$b", () => baseName(stemOf(name))),
  );
  const sampleRate = Number((1e6 / parseNumber(common.get("samplinginterval") ?? "")).toPrecision(7));
  if (!dataFile || !(sampleRate > 0 && Number.isFinite(sampleRate))) {
    throw damaged(name, "it names no file of samples, or no sampling interval");
  }
  if (/^freq/i.test(common.get("datatype") ?? "") || /^yes/i.test(common.get("averaged") ?? "")) {
    throw unsupported(name, "holds spectra or averages", "Export the raw, continuous data.");
  }
  const warnings: string[] = [];
  const columns = await findColumns(name, ini, await around.openNamed(dataFile, true), warnings);
  const markers = await readMarkers(markerFile, around);
  const segments = markers.filter(({ type }) => type === "New Segment");
  const axis = steadyAxis(sampleRate, columns[0].length, breaksBetween(segments, sampleRate));
  const annotations = markers
    .filter(({ type }) => type !== "New Segment")
    .map(({ type, description, sample, samples }) => ({
      time: timeOfSample(axis, sample),
      text: description || type,
      source: type,
      ...(samples > 1 && { duration: samples / sampleRate }),
    }));
  const channels = ini.entries("Channel Infos");
  return trackRecording(
    {
      name,
      format: "brainvision",
      startTime: segments.find(({ sample }) => sample === 0)?.date,
      warnings: [...warnings, ...axis.warnings],
      annotations: async (): Promise<Annotation[]> => annotations,
    },
    columns.map((column, i) => {
      const [label, , resolution, unit] = fieldsOf(channels.get(`ch${i + 1}`));
      return {
        label: label || `Channel ${i + 1}`,
        unit: unit || "uV",
        gain: Number(resolution) || 1,
        column,
        axis,
      };
    }),
  );
}
