import type { MeasureOptions } from "./options.ts";

export type Rules = Pick<MeasureOptions, "timeLimit" | "confirm">;

/** What the host has asked of measurements. It outlasts a patient's Cancel, and holds until the host asks otherwise. */
export class Terms {
  #attributes: Rules = {};
  #request: MeasureOptions = {};

  get current(): MeasureOptions {
    const { timeLimit = this.#attributes.timeLimit, confirm = this.#attributes.confirm } = this.#request;
    return { ...this.#request, timeLimit, confirm };
  }

  /** A call of `measure` replaces the one before, and outranks the attributes. */
  request({ device, deviceOptions, timeLimit, confirm }: MeasureOptions): void {
    this.#request = {
      device,
      deviceOptions,
      timeLimit: timeLimit ?? undefined,
      confirm: confirm ?? undefined,
    };
  }

  /** An attribute that changes after a call of `measure` is the host's later word. */
  setAttributes(attributes: Rules): void {
    for (const name of ["timeLimit", "confirm"] as const) {
      if (attributes[name] !== this.#attributes[name]) this.#request[name] = undefined;
    }
    this.#attributes = attributes;
  }
}
