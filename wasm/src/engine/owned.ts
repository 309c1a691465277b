import { EupneaError } from "../base/errors.ts";
import { type Guarded, type Handle, unwrap } from "./engine.ts";

const forgotten = new FinalizationRegistry<Handle>((handle) => handle.delete());

/** Frees an engine object on `dispose`, or failing that once it is garbage, and refuses later use. */
export class Owned<Raw extends Handle> {
  #handle: Raw | undefined;

  constructor(handle: Raw) {
    this.#handle = handle;
    forgotten.register(this, handle, this);
  }

  /** Takes a handle that has to be started, and frees it if that fails. */
  static start<Raw extends Handle & { start(options: object): Guarded<undefined> }>(
    handle: Raw,
    options: object,
  ): Owned<Raw> {
    const owned = new Owned(handle);
    try {
      unwrap(handle.start(options));
    } catch (error) {
      owned.dispose();
      throw error;
    }
    return owned;
  }

  get handle(): Raw {
    if (this.#handle) return this.#handle;
    throw new EupneaError("disposed", "This object has been disposed of. Create a new one.");
  }

  dispose(): void {
    forgotten.unregister(this);
    this.#handle?.delete();
    this.#handle = undefined;
  }
}
