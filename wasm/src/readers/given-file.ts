import type { ByteSource } from "./recording.ts";
import type { Kind } from "./sniff.ts";

/** A file that the user gave, or one inside an archive that they gave. */
export interface GivenFile {
  readonly name: string;
  /** The name of what the user gave: the file itself, or its archive. */
  readonly origin: string;
  readonly kind: Kind;
  readonly companion: boolean;
  /** Adds to `warnings` if the archive around the file turns out to be damaged. */
  open(warnings: string[]): Promise<ByteSource>;
}
