// What opens each kind of file. A reader is loaded only when a file needs it.
import { EupneaError } from "../../base/errors.ts";
import { LIMITS } from "../common/limits.ts";
import type { Surroundings } from "../common/neighbours.ts";
import { noSignal, unsupported } from "../common/problems.ts";
import type { ByteSource, OpenOptions, Recording } from "../common/recording.ts";
import type { SniffedFile } from "./given-file.ts";
import { isBidsPhysio } from "./sidecars.ts";
import { SNIFF_BYTES } from "./sniff.ts";

type Opener = (source: ByteSource, options: OpenOptions, around: Surroundings) => Promise<Recording>;

/** Refuses a file, by its format's name where that can be told. */
function foreign(otherwise: string): Opener {
  return async (source) => {
    const { explainForeign } = await import("./foreign.ts");
    throw explainForeign(source.name, await source.read(0, SNIFF_BYTES), otherwise);
  };
}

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
  const { zipMembers } = await import("../common/archive/zip.ts");
  const sources: ByteSource[] = [];
  for (const member of await zipMembers(zip, LIMITS.fileBytes))
    sources.push(await member.open(warnings, options));
  return sources;
}

const openText: Opener = async (source, options, around) =>
  isBidsPhysio(source.name)
    ? (await import("../formats/text/bids.ts")).openBids(source, options, around)
    : (await import("../formats/text/index.ts")).openText(source, options);

/** Bytes of no known format. */
const openBinary: Opener = async (source, options, around) => {
  const { isText } = await import("../formats/text/sniff.ts");
  const open = isText(await source.read(0, SNIFF_BYTES))
    ? openText
    : foreign("is in no format that Eupnea knows");
  return open(source, options, around);
};

export const OPENERS: Readonly<Record<Exclude<SniffedFile["kind"], "wfdb" | "unreadable">, Opener>> = {
  edf: async (source, options) => (await import("../formats/edf/index.ts")).openEdf(source, options),
  ishne: async (source) => (await import("../formats/ishne.ts")).openIshne(source),
  atc: async (source) => (await import("../formats/atc.ts")).openAtc(source),
  acq: async (source, options) => (await import("../formats/acq/index.ts")).openAcq(source, options),
  xdf: async (source, options) => (await import("../formats/xdf/index.ts")).openXdf(source, options),
  mat4: async (source, options, around) =>
    (await import("../formats/arrays/mat4.ts")).openMat4(source, options, around),
  mat5: async (source, options, around) =>
    (await import("../formats/arrays/mat5.ts")).openMat5(source, options, around),
  hdf5: async (source, options, around) =>
    (await import("../formats/arrays/hdf5.ts")).openHdf5(source, options, around),
  npy: async (source, options) => (await import("../formats/arrays/numpy.ts")).openNpy(source, options),
  npz: async (source, options, { warnings }) =>
    (await import("../formats/arrays/numpy.ts")).openNpz(
      source.name,
      await unzipAll(source, options, warnings),
      options,
    ),
  xlsx: async (source, options, { warnings }) =>
    (await import("../formats/text/xlsx.ts")).openXlsx(
      source.name,
      await unzipAll(source, options, warnings),
      options,
    ),
  wav: async (source) => (await import("../formats/wav.ts")).openWav(source),
  fit: async (source) => (await import("../formats/fit.ts")).openFit(source),
  hrm: async (source) => (await import("../formats/text/polar-hrm.ts")).openHrm(source),
  sdf: async (source) => (await import("../formats/text/sdf.ts")).openSdf(source),
  siemens: async (source) => (await import("../formats/text/siemens.ts")).openSiemens(source),
  brainvision: async (source, _, around) =>
    (await import("../formats/brainvision.ts")).openBrainVision(source, around),
  unisens: async (source, _, around) => (await import("../formats/unisens.ts")).openUnisens(source, around),
  text: openText,
  json: openText,
  binary: openBinary,
  empty: ({ name }) => Promise.reject(noSignal(name, "is empty")),
  dicom: restingEcg("a DICOM"),
  aecg: restingEcg("an HL7 aECG"),
  muse: restingEcg("a GE MUSE"),
  scp: restingEcg("an SCP-ECG"),
  xml: foreign("is XML or HTML of a kind that holds no ECG that can be read"),
  document: foreign("is a document or a picture, which holds no samples"),
  xls: refuse("is in an old Microsoft Office format", "Save it as .xlsx or CSV."),
  "other-archive": refuse("is an archive other than .zip and .gz", "Unpack it first."),
};
