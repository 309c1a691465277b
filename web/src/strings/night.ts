import { SHEET_TEXTS } from "../../../wasm/src/page.ts";

/** The texts of nights, days, trends and workouts, with those that their reports share with the CLI. */
export const NIGHT_STRINGS = {
  ...SHEET_TEXTS,

  "start.night": "Or try a whole night",
  "periodic.show": "Show the longest stretch",
  "night.title": "Night",
  "night.hint": "Sleeping rate and disturbed breathing, hour by hour",
  "night.working": "Reading the night…",
  "night.analyze": "Read the night",
  "night.sleep": "Sleep period",
  "night.from": "Asleep from",
  "night.to": "until",
  "night.set": "Set",
  "night.useScored": "As the file scores it",
  "night.useWhole": "Whole recording",
  "night.badTime": "Give hours and minutes within the recording, such as {example}.",
  "night.badOrder": "The sleep period ends after it starts.",
  "night.lookCloser": "Choose a moment or a row to see it in the charts below.",
  "export.minutes": "The night's minutes",
  "export.night": "The night by hour and stage",
  "export.days": "Table by day",
  "export.episodes": "Episodes",
  "export.laps": "The workout by lap",

  "night.every": "Every night",
  "night.nth": "Night {number}",
  "night.which": "Night to set",
  "night.useUsual": "Back to 23:00–07:00",
  "night.badHour": "Give a time of day, such as 23:00.",
  "night.start": "The recording starts at",
  "night.setStart": "Set the clock",
  "night.advice":
    "In sleep, movement and loose electrodes hide the breathing. The reliable stretches still hold.",
  "night.readAll": "Read the nights",

  "days.title": "Nights and days",
  "days.hint": "Each night's rate and disturbed breathing, and episodes",
  "episodes.set": "Set the limits",
  "episodes.set.fast": "Fast from (/min)",
  "episodes.set.slow": "Slow from (/min)",
  "episodes.set.minutes": "Shortest (min)",
  "episodes.badOrder": "The limit for slow is below that for fast.",

  "start.workout": "Or a ramp test",
  "workout.title": "Workout",
  "workout.hint": "Peak rate, laps and recovery",
  "workout.advice": "Under effort few rates are reliable, so the Workout section also uses the rough ones.",

  "trend.title": "Trend",
  "batch.date": "Date",
  "batch.nightRate": "Rate at night (/min)",
  "batch.disturbed": "Disturbed (min/h)",

  "sheet.showAll": "Show all rows",
  "sheet.showFewer": "Show fewer rows",
  "report.which": "Report",
  "report.hours": "With the hours",
} as const;
