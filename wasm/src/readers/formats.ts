// What opens each kind of file. A reader is loaded only when a file needs it.
import { EupneaError } from "../errors.ts";
import type { GivenFile } from "./given-file.ts";
import { LIMITS } from "./limits.ts";
import { baseName, extensionOf, withoutExtension, withoutGz } from "./paths.ts";
import { noSignal, unsupported } from "./problems.ts";
import type { ByteSource, OpenOptions, Recording } from "./recording.ts";
import { SNIFF_BYTES } from "./sniff.ts";

/** `warnings` takes what is wrong with the archive that a format is stored in. */
type Opener = (source: ByteSource, options: OpenOptions, warnings: string[]) => Promise<Recording>;

const EXPORT_CURE = "Export the ECG as EDF, WFDB or CSV.";

function refuse(what: string, cure: string): Opener {
  return ({ name }) => Promise.reject(unsupported(name, what, cure));
}

function restingEcg(format: string): Opener {
  return async ({ name }) => {
    throw new EupneaError(
      "too-short",
      `${name} is ${format} file. These hold 10 s of ECG as a rule, too short for a breathing rate, which needs at least 20 s. Export a longer recording as EDF, WFDB or CSV.`,
    );
  };
}

async function unzipAll(zip: ByteSource, options: OpenOptions, warnings: string[]): Promise<ByteSource[]> {
  const { zipMembers } = await import("./archive/zip.ts");
  const sources: ByteSource[] = [];
  for (const member of await zipMembers(zip, LIMITS.fileBytes))
    sources.push(await member.open(warnings, options));
  return sources;
}

const openText: Opener = async (source, options) =>
  (await import("./text/index.ts")).openText(source, options);

/** Bytes of no known format. WFDB's signal and annotation files are such, and say nothing without their header. */
const openBinary: Opener = async (source, options, warnings) => {
  const { isText } = await import("./text/sniff.ts");
  if (isText(await source.read(0, SNIFF_BYTES))) return openText(source, options, warnings);
  const name = withoutGz(source.name);
  if (!/^(dat|xyz|d\d|atr|qrs|breath)$/.test(extensionOf(name))) {
    throw unsupported(source.name, "is in no format that Eupnea knows", EXPORT_CURE);
  }
  throw new EupneaError(
    "missing-file",
    `${source.name} looks like a part of a WFDB record whose header, ${baseName(withoutExtension(name))}.hea, is missing. Open them together, from one folder.`,
  );
};

export const OPENERS: Readonly<Record<Exclude<GivenFile["kind"], "wfdb" | "unreadable">, Opener>> = {
  edf: async (source, options) => (await import("./edf/index.ts")).openEdf(source, options),
  ishne: async (source) => (await import("./ishne.ts")).openIshne(source),
  atc: async (source) => (await import("./atc.ts")).openAtc(source),
  acq: async (source, options) => (await import("./acq/index.ts")).openAcq(source, options),
  xdf: async (source, options) => (await import("./xdf/index.ts")).openXdf(source, options),
  mat4: async (source, options) => (await import("./arrays/mat4.ts")).openMat4(source, options),
  mat5: async (source, options) => (await import("./arrays/mat5.ts")).openMat5(source, options),
  hdf5: async (source, options) => (await import("./arrays/hdf5.ts")).openHdf5(source, options),
  npy: async (source, options) => (await import("./arrays/numpy.ts")).openNpy(source, options),
  npz: async (source, options, warnings) =>
    (await import("./arrays/numpy.ts")).openNpz(
      source.name,
      await unzipAll(source, options, warnings),
      options,
    ),
  xlsx: async (source, options, warnings) =>
    (await import("./text/xlsx.ts")).openXlsx(
      source.name,
      await unzipAll(source, options, warnings),
      options,
    ),
  text: openText,
  json: openText,
  binary: openBinary,
  empty: ({ name }) => Promise.reject(noSignal(name, "is empty")),
  dicom: restingEcg("a DICOM"),
  aecg: restingEcg("an HL7 aECG"),
  muse: restingEcg("a GE MUSE"),
  scp: restingEcg("an SCP-ECG"),
  xml: refuse("is XML or HTML of a kind that holds no ECG that can be read", EXPORT_CURE),
  document: refuse("is a PDF, a document or a picture, which holds no samples", EXPORT_CURE),
  xls: refuse("is in an old Microsoft Office format", "Save it as .xlsx or CSV."),
  "other-archive": refuse("is an archive other than .zip and .gz", "Unpack it first."),
};
