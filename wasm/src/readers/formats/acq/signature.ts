import { viewOf } from "../../common/bytes.ts";

export interface AcqStart {
  littleEndian: boolean;
  revision: number;
  headerBytes: number;
  channelCount: number;
  /** The step of the file's clock. */
  tickMs: number;
}

/** AcqKnowledge has no magic number. Its first fields must all be plausible in one byte order. */
export function acqStart(head: Uint8Array): AcqStart | undefined {
  if (head.length < 24) return undefined;
  const view = viewOf(head);
  return [true, false]
    .map((littleEndian) => ({
      littleEndian,
      revision: view.getInt32(2, littleEndian),
      headerBytes: view.getInt32(6, littleEndian),
      channelCount: view.getUint16(10, littleEndian),
      tickMs: view.getFloat64(16, littleEndian),
    }))
    .find(
      ({ revision, headerBytes, channelCount, tickMs }) =>
        revision >= 30 &&
        revision < 1000 &&
        headerBytes >= 100 &&
        headerBytes < 1e6 &&
        channelCount > 0 &&
        tickMs >= 1e-4 &&
        tickMs <= 1e6,
    );
}
