// What lies beside recordings and is plainly none. Whatever is in doubt is tried, and fails with a message.
import { textField } from "../common/bytes.ts";
import { baseName, extensionOf, withoutGz } from "../common/paths.ts";
import { parseAnnotations } from "../formats/wfdb/annotations.ts";
import type { Kind } from "./sniff.ts";

const HIDDEN = /^(\..*|thumbs\.db|desktop\.ini|~\$.*)$/i;
const NOTES =
  /^(read_?me|licen[cs]e|copying|notice|changelog|changes|manifest|(sha\d+|md5)sums|annotators|records)(\.\w+)?$/i;
/** The labels that a recording is evaluated against. */
const LABELS = /\.ref\.json$/i;
/** The tables in a BIDS data set that describe the recordings. */
const BIDS_TABLE =
  /^(participants|(sub|task)-\S+_(events|channels|electrodes|scans|sessions|stim|beh))\.tsv$/;
/** The count of signals and the first label of a file such as a hypnogram. */
const EDF_WITHOUT_SIGNALS = /^1 +[EB]DF Annotations$/;
const EXTENSIONS = new Set(
  [
    "md rst html htm shtml pdf doc docx odt rtf ppt pptx tex bib",
    "png jpg jpeg gif svg bmp tif tiff webp heic mp4 mov avi",
    "py pyc ipynb m r js ts c h cpp sh bat exe dll css",
    "yml yaml toml ini cfg lock md5 sha256 gpx",
    // Annotations and viewer settings, where no record is there to claim them.
    "atr qrs breath ann xws",
    // The pictures of a BIDS data set.
    "nii bval bvec",
  ].flatMap((group) => group.split(" ")),
);

function isSystemFile(path: string): boolean {
  return HIDDEN.test(baseName(path)) || path.includes("__MACOSX/");
}

export function hasIncidentalName(path: string): boolean {
  const name = baseName(withoutGz(path));
  return (
    isSystemFile(path) ||
    [NOTES, LABELS, BIDS_TABLE].some((pattern) => pattern.test(name)) ||
    EXTENSIONS.has(extensionOf(name))
  );
}

/** Prose is passed over in a folder or an archive, but not where the user chose the file itself. */
export async function isIncidental(
  name: string,
  kind: Kind,
  head: Uint8Array,
  inFolder: boolean,
): Promise<boolean> {
  if (kind === "document" || kind === "xml" || isSystemFile(name)) return true;
  if (kind === "siemens") return /^(puls|resp|ext)/.test(extensionOf(withoutGz(name)));
  if (kind === "edf") return EDF_WITHOUT_SIGNALS.test(textField(head, 252, 20));
  if (kind !== "text" && kind !== "json" && kind !== "binary" && kind !== "empty") return false;
  if (hasIncidentalName(name)) return true;
  // PhysioNet keeps annotation files of any extension beside EDF files too.
  if (kind === "binary") return Boolean(parseAnnotations(head, 1, "")?.length);
  const mayBeProse = inFolder && ["txt", "log", ""].includes(extensionOf(withoutGz(name)));
  return (
    (kind === "json" || mayBeProse) && !(await import("../formats/text/sniff.ts")).looksLikeSamples(head)
  );
}
