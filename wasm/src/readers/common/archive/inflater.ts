import { Gunzip, Inflate } from "fflate";
import { damaged } from "../problems.ts";
import type { ByteSource } from "../recording.ts";

/** Deflate expands at most 1032-fold, so that one step yields at most 17 MB. */
const STEP_BYTES = 16_384;
/** A stream that takes this much and yields nothing has ended, and junk follows. */
const BARREN_BYTES = 2 ** 20;

/** A place in a deflate stream, bare or in gzip's wrapper, from which unpacking can go on. */
export class Inflater {
  /** Packed bytes taken. */
  taken = 0;
  /** Unpacked bytes given. */
  given = 0;
  /** The stream is over, or too damaged to go on. */
  ended = false;
  readonly #packed: ByteSource;
  readonly #gzip: boolean;
  readonly #stream: Inflate | Gunzip;
  #barren = 0;

  constructor(packed: ByteSource, gzip: boolean) {
    this.#packed = packed;
    this.#gzip = gzip;
    this.#stream = gzip ? new Gunzip() : new Inflate();
  }

  /** Deflate cannot seek, so copies serve as bookmarks. fflate keeps a stream's state as plain data. */
  copy(): Inflater {
    const copy = Object.assign(new Inflater(this.#packed, this.#gzip), this);
    Object.assign(copy.#stream, structuredClone({ ...this.#stream, ondata: undefined, onmember: undefined }));
    copy.#barren = this.#barren;
    return copy;
  }

  /** Unpacks a little more. `onMember` hears where in the packed bytes another gzip member starts. */
  async step(onData: (bytes: Uint8Array) => void, onMember?: (offset: number) => void): Promise<void> {
    // The copy keeps a bookmark from holding on to a whole file of which this is a view.
    const input = new Uint8Array(await this.#packed.read(this.taken, STEP_BYTES));
    this.taken += input.length;
    this.#barren += input.length;
    Object.assign(this.#stream, { onmember: onMember });
    this.#stream.ondata = (bytes: Uint8Array): void => {
      if (bytes.length > 0) this.#barren = 0;
      this.given += bytes.length;
      onData(bytes);
    };
    try {
      this.#stream.push(input);
      this.ended = input.length === 0 || this.taken >= this.#packed.size || this.#barren > BARREN_BYTES;
    } catch (cause) {
      if (this.given === 0) throw damaged(this.#packed.name, "it cannot be unpacked", cause);
      this.ended = true;
    }
  }
}
