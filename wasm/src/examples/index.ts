import type { FoundRecording } from "../readers/common/recording.ts";

/** Each is loaded when it is asked for. */
export const EXAMPLES = {
  example: async (): Promise<FoundRecording> => (await import("./recording.ts")).EXAMPLE,
  "night-example": async (): Promise<FoundRecording> => (await import("./night.ts")).NIGHT_EXAMPLE,
  "workout-example": async (): Promise<FoundRecording> => (await import("./workout.ts")).WORKOUT_EXAMPLE,
};
