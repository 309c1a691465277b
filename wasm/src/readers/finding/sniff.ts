// Tells formats apart by their first bytes. It is always loaded, so it holds no parser but WFDB's.

import { decodeText, hasMagic, textField, viewOf } from "../common/bytes.ts";
import { decodeFile } from "../common/encoding.ts";
import { extensionOf, withoutGz } from "../common/paths.ts";
import { acqStart } from "../formats/acq/signature.ts";
import { looksLikeHeader } from "../formats/wfdb/header.ts";

const MAGIC_NUMBERS = [
  ["zip", "PK\x03\x04", 0],
  ["zip", "PK\x05\x06", 0],
  ["gzip", "\x1f\x8b\x08", 0],
  ["edf", "\xffBIOSEMI", 0],
  ["ishne", "ISHNE1.0", 0],
  ["atc", "ALIVE\0", 0],
  ["xdf", "XDF:", 0],
  ["wav", "WAVE", 8],
  ["fit", ".FIT", 8],
  ["npy", "\x93NUMPY", 0],
  ["mat5", "\0\x01IM", 124],
  ["mat5", "\x01\0MI", 124],
  ["hdf5", "\0\x02IM", 124],
  ["hdf5", "\x89HDF\r\n", 0],
  ["dicom", "DICM", 128],
  ["scp", "SCPECG", 16],
  ["document", "%PDF-", 0],
  ["document", "\x89PNG", 0],
  ["document", "\xff\xd8\xff", 0],
  ["document", "\0\x05\x16\x07", 0],
  ["xls", "\xd0\xcf\x11\xe0", 0],
  ["other-archive", "7z\xbc\xaf", 0],
  ["other-archive", "Rar!\x1a", 0],
  ["other-archive", "\xfd7zXZ", 0],
  ["other-archive", "1AY&SY", 4],
  ["other-archive", "ustar", 257],
] as const;

export type Kind =
  | (typeof MAGIC_NUMBERS)[number][0]
  | (
      | "wfdb"
      | "acq"
      | "mat4"
      | "npz"
      | "xlsx"
      | "brainvision"
      | "unisens"
      | "hrm"
      | "sdf"
      | "siemens"
      | "aecg"
      | "muse"
      | "xml"
      | "json"
      | "text"
      | "binary"
      | "empty"
    );

/** How much of a file's start `sniff` needs. */
export const SNIFF_BYTES = 65_536;

/** Zips that are no archives of recordings. */
const OFFICE_DOCUMENT = /\.(docx|pptx|odt|odp|ods|numbers)$/i;
/** The version, and after the patient and the recording a date, a time and the header's length, all in one line. */
const EDF_START = /^0[ \0]{7}.{160}(\d\d\D\d\d\D\w\w|.{16}\d{3,7}[ \0])/;

/** Some writers put anything in the version's place. The date, the time and the two counts then tell. */
const EDF_FIELDS = /^[^\r\n]{168}\d\d\D\d\d\D\w\w\d\d\D\d\d\D\d\d[\d ]{8}.{60}[\d ]{4}$/;

/** A type of real little-endian numbers, two sizes, a zero, and the length of the name that follows. */
function isMat4(head: Uint8Array): boolean {
  if (head.length < 22) return false;
  const [type, , , complex, nameBytes] = [0, 4, 8, 12, 16].map((at) => viewOf(head).getUint32(at, true));
  const name = textField(head, 20, 64);
  return (
    type <= 51 && type % 10 <= 1 && complex === 0 && name.length === nameBytes - 1 && /^[a-z]\w*$/i.test(name)
  );
}

/** Whether many bytes are control characters, apart from the zeros of UTF-16. */
function isBinary(head: Uint8Array): boolean {
  if (hasMagic(head, "\xff\xfe") && head[3] === 0 && head[2] >= 9) return false;
  const zeros = [0, 0];
  let controls = 0;
  // A logger that lost power leaves zeros after its text.
  const length = Math.min(4096, head.findLastIndex((byte) => byte !== 0) + 1);
  for (let i = 0; i < length; i++) {
    if (head[i] === 0) zeros[i % 2]++;
    else if (head[i] < 9 || (head[i] > 13 && head[i] < 26)) controls++;
  }
  const isUtf16 = Math.max(...zeros) > 0.4 * length && Math.min(...zeros) < 0.01 * length;
  return length === 0 || controls + (isUtf16 ? 0 : zeros[0] + zeros[1]) > 0.02 * length;
}

function sniffText(text: string, extension: string): Kind {
  if (/^\W*<[?!\w]/.test(text)) {
    if (/<(\w+:)?AnnotatedECG\b/.test(text)) return "aecg";
    if (/<(\w+:)?unisens\b/.test(text)) return "unisens";
    if (/<RestingECG\b/.test(text)) return "muse";
    if (/^\W*<(\?xml|!doctype|html|sml\b)/i.test(text)) return "xml";
  }
  if (/^\s*(\[\s*)?\{\s*"/.test(text)) return "json";
  if (extension === "vhdr" || /^\W*Brain ?Vision.{0,30}Header File/i.test(text)) return "brainvision";
  if (/^\W*Brain ?Vision.{0,30}Marker File/i.test(text)) return "document";
  if (/^\W*Params\]/i.test(text) && /^\s*(SMode|Monitor)=/im.test(text)) return "hrm";
  if (/^\W*HEADER\]/i.test(text) && /^\s*(STARTTIME=|\[CUSTOM1\])/im.test(text)) return "sdf";
  if (/^\W*HRV ANALYSIS RESULTS\b/.test(text)) return "document";
  // Older logs have no message at their start, and only their name and their first settings tell.
  const isOldLog = /^(ecg|puls|resp|ext)$/.test(extension) && /^\W*1 \d \d+ \d+( \d+){20}/.test(text);
  if (isOldLog || /^\W*(\d+\s+){4,5}5002\s+[A-Z]/.test(text)) return "siemens";
  return looksLikeHeader(text) ? "wfdb" : "text";
}

/** The name counts only where the content cannot tell, as when a header is damaged. */
export function sniff(name: string, head: Uint8Array): Kind {
  if (head.length === 0) return "empty";
  const magic = MAGIC_NUMBERS.find(([, bytes, offset]) => hasMagic(head, bytes, offset));
  if (magic) return magic[0] === "zip" && OFFICE_DOCUMENT.test(name) ? "document" : magic[0];
  const start = String.fromCharCode(...head.subarray(0, 256));
  const extension = extensionOf(withoutGz(name));
  if (
    EDF_START.test(start) ||
    EDF_FIELDS.test(start) ||
    (/^[eb]df$/.test(extension) && start.startsWith("0   "))
  )
    return "edf";
  if (isMat4(head)) return "mat4";
  if (acqStart(head)) return "acq";
  if (extension === "hea") return "wfdb";
  // DICOM without its preamble starts with an element of group 2 or 8.
  if ([2, 8].includes(head[0]) && head[1] === 0 && decodeText(head).includes("1.2.840.10008."))
    return "dicom";
  return isBinary(head) ? "binary" : sniffText(decodeFile(head), extension);
}

/** A whole recording in one line takes more. */
const LONG_LINE_BYTES = 4000;

/** Whether a file is worth opening to count its recordings. */
export function mayHaveParts(kind: Kind, head: Uint8Array): boolean {
  if (kind !== "text") return kind === "json";
  let length = 0;
  return head.some((byte) => {
    length = byte === 0x0a || byte === 0x0d ? 0 : length + 1;
    return length > LONG_LINE_BYTES;
  });
}
