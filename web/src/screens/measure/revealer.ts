import type { LitElement, ReactiveController } from "lit";

/** An iframe gets its new height from its host a moment after a step is drawn. */
const RESIZE_PATIENCE_MS = 500;

/** Scrolls each new step into view, as a short step after a long one can lie above a phone's screen. */
export class Revealer implements ReactiveController {
  readonly #host: LitElement;
  readonly #step: () => readonly unknown[];
  #shown?: readonly unknown[];

  /** `step` gives the values that tell one step from the next. */
  constructor(host: LitElement, step: () => readonly unknown[]) {
    this.#host = host;
    this.#step = step;
    host.addController(this);
  }

  hostUpdated(): void {
    const [shown, step] = [this.#shown, this.#step()];
    this.#shown = step;
    // Where a page opens is its own business.
    if (!shown || step.every((value: unknown, i: number): boolean => value === shown[i])) return;
    this.#reveal();
    addEventListener("resize", (): void => this.#reveal(), {
      signal: AbortSignal.timeout(RESIZE_PATIENCE_MS),
    });
  }

  /** If the step is taller than the screen, the later of these parts wins. */
  #reveal(): void {
    for (const part of ["section", "section > :first-child", "[role=alert]"]) {
      this.#host.renderRoot.querySelector(part)?.scrollIntoView({ block: "nearest", behavior: "instant" });
    }
  }
}
