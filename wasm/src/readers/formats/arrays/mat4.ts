// MATLAB's level 4 format, in which PhysioNet hands out records: a row of plain matrices.
import { textField, viewOf } from "../../common/bytes.ts";
import { NUMBER_TYPES } from "../../common/columns.ts";
import type { Surroundings } from "../../common/neighbours.ts";
import { unfinished } from "../../common/problems.ts";
import type { ByteSource, OpenOptions, Recording } from "../../common/recording.ts";
import { bufferedSource } from "../../common/sources.ts";
import { arrayRecording } from "./recording.ts";
import { Variables } from "./variables.ts";

const HEADER_BYTES = 20;
const MAX_NAME_BYTES = 64;
const { f8, f4, i4, i2, u2, u1 } = NUMBER_TYPES;
/** By the tens of a matrix's type. Its units are zero for plain numbers, and its thousands for little-endian ones. */
const TYPES = [f8, f4, i4, i2, u2, u1];

export async function openMat4(
  source: ByteSource,
  options: OpenOptions,
  around: Surroundings,
): Promise<Recording> {
  const variables = new Variables(source.name);
  const buffered = bufferedSource(source);
  let at = 0;
  while (at + HEADER_BYTES < source.size) {
    variables.visit();
    const header = await buffered.read(at, HEADER_BYTES + MAX_NAME_BYTES);
    const [code, rows, columns, complex, nameBytes] = [0, 4, 8, 12, 16].map((field) =>
      viewOf(header).getUint32(field, true),
    );
    const type = TYPES[Math.floor(code / 10)];
    if (!type) break;
    const offset = at + HEADER_BYTES + nameBytes;
    if (code % 10 === 0 && !complex) {
      variables.addArray([textField(header, HEADER_BYTES, nameBytes)], [rows, columns], true, {
        source,
        type,
        littleEndian: true,
        offset,
      });
    }
    at = offset + rows * columns * type.bytes * (complex ? 2 : 1);
  }
  if (at < source.size) variables.warnings.push(unfinished(source.name));
  return arrayRecording("mat", variables, options, around);
}
