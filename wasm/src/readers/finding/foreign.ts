// Files that cannot be read, named where they can be told apart, each with the way to one that can.

import { type EupneaError, MissingFileError } from "../../base/errors.ts";
import { hasMagic } from "../common/bytes.ts";
import { decodeFile } from "../common/encoding.ts";
import { baseName, extensionOf, stemOf, withoutGz } from "../common/paths.ts";
import { EXPORT_CURE, unsupported } from "../common/problems.ts";

interface Foreign {
  /** Completes "NAME is ...". */
  what: string;
  cure: string;
  /** Its first bytes, any of which will do. */
  magic?: string[];
  /** Something in its first bytes. */
  text?: RegExp;
  extension?: RegExp;
}

const FROM_PYTHON = "Save the ECG from Python as CSV or with numpy.save.";

function vendor(what: string, program: string, formats: string): Pick<Foreign, "what" | "cure"> {
  return { what, cure: `Export it from ${program} as ${formats}.` };
}

const FOREIGN: readonly Foreign[] = [
  {
    what: "a PDF, which holds a drawing of an ECG at most, and no samples",
    cure: "For an Apple Watch, choose Export All Health Data in the Health app, and open a CSV file from its electrocardiograms folder. For Withings, download your data and open signal.csv. Otherwise ask for the ECG as EDF or CSV.",
    magic: ["%PDF-"],
  },
  {
    what: "in one of R's own formats (RData or RDS)",
    cure: "Save the ECG from R with write.csv.",
    magic: ["RDX2\n", "RDX3\n", "X\n\0\0\0\x02", "X\n\0\0\0\x03"],
    extension: /^(rdata|rda|rds)$/,
  },
  { what: "a Parquet table", cure: FROM_PYTHON, magic: ["PAR1"] },
  { what: "an Arrow or Feather table", cure: FROM_PYTHON, magic: ["ARROW1", "FEA1"] },
  { what: "a Python pickle, which is never run", cure: FROM_PYTHON, extension: /^(pkl|pickle|joblib)$/ },
  { what: "an SQLite database", cure: "Export the table of the ECG as CSV.", magic: ["SQLite format 3"] },
  { ...vendor("an SPSS data file", "SPSS", "CSV"), magic: ["$FL2", "$FL3"] },
  { ...vendor("a LabVIEW TDMS file", "LabVIEW or npTDMS", "CSV"), magic: ["TDSm"] },
  { ...vendor("in LabChart's own format", "LabChart", "text or MATLAB"), extension: /^adi(cht|dat)$/ },
  { ...vendor("a Spike2 file", "Spike2", "text, MATLAB or EDF"), extension: /^smrx?$/ },
  { ...vendor("an Axon file", "Clampfit", "text"), magic: ["ABF ", "ABF2"] },
  { ...vendor("a GDF file", "BioSig's save2gdf", "EDF"), magic: ["GDF "] },
  { ...vendor("a TMSi Poly5 file", "TMSi's software", "EDF"), magic: ["POLY SAMPLE FILE"] },
  {
    ...vendor("a Nihon Kohden recording", "its review program", "EDF"),
    magic: ["EEG-1", "EEG-2", "QI-403A"],
  },
  { ...vendor("a Micromed recording", "its review program", "EDF"), magic: ["* MICROMED"] },
  { ...vendor("a FIF file", "MNE", "EDF"), extension: /^fif$/ },
  { ...vendor("an MFER file", "its viewer", "EDF or CSV"), extension: /^mwf$/ },
  {
    ...vendor("a spreadsheet other than .xlsx", "its program", ".xlsx or CSV"),
    extension: /^(ods|numbers)$/,
  },
  {
    what: "compressed sound",
    cure: "If it holds an ECG, save that as WAV.",
    magic: ["ID3", "OggS"],
    extension: /^(mp3|m4a|aac)$/,
  },
  {
    what: "the index of an Apple Health export, which holds no ECG",
    cure: "Open a CSV file from the electrocardiograms folder beside it.",
    text: /<!DOCTYPE HealthData|<HealthData\b/,
  },
  {
    what: "a track with heart rates, but not the single beats",
    cure: "Export the activity's original FIT file, recorded with HRV logging on.",
    text: /<(TrainingCenterDatabase|gpx)\b/,
  },
  {
    what: "a Suunto log in XML",
    cure: "Export the activity from the Suunto app as a FIT file, which holds its beat intervals too.",
    text: /<sml\b|<IBI>/,
  },
  {
    what: "a file of results from Kubios HRV",
    cure: 'Open the recording that Kubios analysed, or copy the column "RR interval" into a file of its own.',
    text: /^\W*HRV ANALYSIS RESULTS\b/,
  },
  {
    ...vendor("a Philips resting ECG of 10 s", "the cardiograph", "a longer EDF"),
    text: /<restingecgdata\b/,
  },
  {
    what: "a note that macOS keeps about another file",
    cure: 'Open the file whose name does not start with "._".',
    magic: ["\0\x05\x16\x07"],
  },
];

/** Files that say nothing without a header: their extensions, what they are part of, and the header's name. */
const PARTS: readonly [RegExp, string, (stem: string) => string][] = [
  [/^(dat|xyz|d\d|atr|qrs|breath)$/, "a WFDB record", (stem) => `${stem}.hea`],
  [/^(eeg|vmrk)$/, "a BrainVision recording", (stem) => `${stem}.vhdr`],
  [/^fdt$/, "an EEGLAB data set", (stem) => `${stem}.set`],
];

/** Why a file cannot be read. `otherwise` completes "NAME ..." for one that is not known. */
export function explainForeign(name: string, head: Uint8Array, otherwise: string): EupneaError {
  const extension = extensionOf(withoutGz(name));
  const text = decodeFile(head);
  const known =
    FOREIGN.find(
      (format) => format.magic?.some((magic) => hasMagic(head, magic)) || format.text?.test(text),
    ) ?? FOREIGN.find((format) => format.extension?.test(extension));
  if (known) return unsupported(name, `is ${known.what}`, known.cure);
  const part = PARTS.find(([pattern]) => pattern.test(extension));
  if (part) {
    const header = part[2](baseName(stemOf(name)));
    return new MissingFileError(
      "missing-file",
      `${name} looks like a part of ${part[1]} whose header, ${header}, is missing. Open them together, from one folder.`,
      header,
    );
  }
  const orUnisens = extension === "bin" ? " If a file unisens.xml lies beside it, open them together." : "";
  return unsupported(name, otherwise, EXPORT_CURE + orUnisens);
}
