import type { ByteSource, OpenOptions } from "../recording.ts";

/** A file that may have to be unpacked, which is put off until it is wanted. */
export interface Member {
  readonly name: string;
  /** As far as that is known without unpacking. */
  readonly declaredSize: number;
  /** Its first bytes, which are cheap to get. */
  start(length: number): Promise<Uint8Array>;
  /** Adds to `warnings` if the archive around it turns out to be damaged. */
  open(warnings: string[], options?: OpenOptions): Promise<ByteSource>;
}
