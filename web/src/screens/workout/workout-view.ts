import { nothing } from "lit";
import { type Sheet, workoutSheet } from "../../../../wasm/src/page.ts";
import { define } from "../../widgets/component.ts";
import { SheetPart } from "../night/sheet-part.ts";

/** A workout on one screen. */
export class WorkoutView extends SheetPart {
  protected override render(): unknown {
    const { result } = this.review;
    const { workout } = result;
    return workout ? this.sheet((): Sheet => workoutSheet(this.t, result, workout)) : nothing;
  }
}

define("eupnea-workout", WorkoutView);
