import type { Settings } from "../../../../wasm/src/page.ts";
import { Typed } from "./typed.ts";

/** These are chosen again with a click, so losing them deserves no warning. */
const CHEAP_SETTINGS = ["method", "methodOptions", "methodDefaults", "night"];

/** Equal for settings that mean the same. */
function fingerprint(settings: Settings, ignored: readonly string[] = []): string {
  const counts = ([name, value]: [string, unknown]): boolean =>
    !ignored.includes(name) && !["[]", "{}", '""'].includes(JSON.stringify(value ?? []));
  return JSON.stringify(Object.entries(settings).filter(counts).sort());
}

export function isSame(a: Settings, b: Settings): boolean {
  return fingerprint(a) === fingerprint(b);
}

/** The settings that one recording has had, for undo and redo, and which of them are safe in a file. */
export class Edits {
  readonly typed = new Typed();
  #steps: Settings[];
  #at = 0;
  #saved: Settings;

  constructor(first: Settings) {
    this.#steps = [first];
    this.#saved = first;
  }

  get present(): Settings {
    return this.#steps[this.#at];
  }

  get unsaved(): boolean {
    return (
      this.isTyped || fingerprint(this.present, CHEAP_SETTINGS) !== fingerprint(this.#saved, CHEAP_SETTINGS)
    );
  }

  /** Something is typed and not applied. */
  get isTyped(): boolean {
    return this.typed.isPending(this.present.phases);
  }

  /** Something typed could not be applied when the user saved or went on. */
  get isUnfinished(): boolean {
    return this.typed.wasRefused && this.isTyped;
  }

  /** It has had no other settings than its first. */
  get isUntouched(): boolean {
    return this.#steps.length === 1;
  }

  /** The settings a step back (-1) or forward (1), if there are any. */
  beside(direction: number): Settings | undefined {
    return this.#steps[this.#at + direction];
  }

  step(direction: number): void {
    this.#at += direction;
  }

  /** What could have been redone is dropped. */
  push(settings: Settings): void {
    if (isSame(settings, this.present)) return;
    this.#steps = [...this.#steps.slice(0, ++this.#at), settings];
  }

  /** Returns what makes the steps again as they are now. */
  snapshot(): () => void {
    const [steps, at] = [this.#steps, this.#at];
    return (): void => {
      [this.#steps, this.#at] = [steps, at];
    };
  }

  markSaved(settings: Settings = this.present): void {
    this.#saved = settings;
  }
}
