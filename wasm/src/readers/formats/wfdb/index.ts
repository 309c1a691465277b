import { fromBeatMarks, intervalRecording } from "../../common/intervals/series.ts";
import type { GivenFile, Neighbours, Reference } from "../../common/neighbours.ts";
import { noSignal, warnOnce } from "../../common/problems.ts";
import type { Annotation, FoundRecording, OpenOptions, Recording } from "../../common/recording.ts";
import { readAnnotations } from "./annotations.ts";
import { type Header, namedFiles, readHeader } from "./header.ts";
import { openSegments } from "./multi-segment.ts";
import { openSegment } from "./segment.ts";

export interface WfdbRecord extends Pick<FoundRecording, "open"> {
  /** The header first. */
  files: GivenFile[];
}

/** Only a record's one signal file is looked for under the header's own name. */
function reference(header: Header, name: string): Reference {
  return {
    from: header.name,
    name,
    mayBeRenamed: header.segments.length === 0 && namedFiles(header).length <= 1,
  };
}

async function mergeAnnotations(
  files: readonly GivenFile[],
  frameRate: number,
  warnings: string[],
): Promise<Annotation[]> {
  const lists: Annotation[][] = [];
  for (const file of files) {
    const list = await readAnnotations(await file.open(warnings), frameRate);
    if (list) lists.push(list);
    else warnOnce(warnings, `${file.name} is not a whole WFDB annotation file. It was left out.`);
  }
  return lists.flat().sort((a, b) => a.time - b.time);
}

/** A record without signals, as in PhysioNet's databases of beat intervals. */
function openBeats({ name, startTime }: Header, annotations: Annotation[], warnings: string[]): Recording {
  const beats = fromBeatMarks(name, annotations);
  if (!beats) throw noSignal(name, "describes no samples, and no annotation file of beats was given with it");
  return intervalRecording(name, { ...beats, startTime }, warnings, annotations);
}

async function openRecord(
  file: GivenFile,
  neighbours: Neighbours,
  annotationFiles: readonly GivenFile[],
  options?: OpenOptions,
): Promise<Recording> {
  const warnings: string[] = [];
  const header = await readHeader(await file.open(warnings));
  const open = header.segments.length > 0 ? openSegments : openSegment;
  const signals = await open(
    header,
    (from, name) => neighbours.open(reference(from, name), warnings, options),
    warnings,
  );
  const { name, startTime, frameRate } = header;
  const annotations = async (): Promise<Annotation[]> =>
    frameRate ? mergeAnnotations(annotationFiles, frameRate, warnings) : [];
  if (signals.channels.length === 0) return openBeats(header, await annotations(), warnings);
  if (signals.channels.every(({ length }) => length === 0))
    throw noSignal(name, "has only empty signal files");
  return {
    name,
    format: "wfdb",
    startTime,
    warnings,
    ...signals,
    annotations,
  };
}

/** Groups the given files into WFDB records. A segment is no record of its own beside its master header. */
export async function findWfdbRecords(
  files: readonly GivenFile[],
  neighbours: Neighbours,
): Promise<WfdbRecord[]> {
  const partsOf = new Map<GivenFile, GivenFile[]>();
  const masters = new Set<GivenFile>();
  for (const file of files.filter(({ kind, name }) => kind === "wfdb" && !name.includes("__MACOSX/"))) {
    // A header that cannot be read names nothing. Its fault is reported when its record is opened.
    const header: Header | null = await file
      .open([])
      .then(readHeader)
      .catch(() => null);
    partsOf.set(
      file,
      header ? namedFiles(header).flatMap((name) => neighbours.named(reference(header, name)) ?? []) : [],
    );
    if (header?.segments.length && !file.origin.companion) masters.add(file);
  }

  const named = new Set([...partsOf.values()].flat());
  const segments = new Set([...masters].flatMap((master) => partsOf.get(master) ?? []));
  return [...partsOf]
    .filter(([file]) => !file.origin.companion && (masters.has(file) || !segments.has(file)))
    .map(([file, parts]) => {
      const annotationFiles = neighbours
        .namesakes(file.name)
        .filter((other) => other.kind === "binary" && !named.has(other));
      return {
        files: [file, ...parts, ...parts.flatMap((part) => partsOf.get(part) ?? []), ...annotationFiles],
        open: (options?: OpenOptions): Promise<Recording> =>
          openRecord(file, neighbours, annotationFiles, options),
      };
    });
}
