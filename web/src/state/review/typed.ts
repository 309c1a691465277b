// What has been typed into a form and is not yet in force. It is kept here, so that it outlasts the form.

import type { Phase } from "../../../../wasm/src/page.ts";
import { formatTypedTime, parseTime } from "../../strings/format.ts";
import type { StringKey } from "../../strings/index.ts";

export const PHASE_FIELDS = ["name", "from", "to"] as const;

export type PhaseField = (typeof PHASE_FIELDS)[number];

/** `phase` is the one that it shows, until its times are typed over. */
export type PhaseRow = Record<PhaseField, string> & { phase?: Phase };

function isBlank({ name, to }: PhaseRow): boolean {
  return name.trim() === "" && to.trim() === "";
}

export function faultOf(row: PhaseRow, field: PhaseField): StringKey | undefined {
  if (isBlank(row)) return undefined;
  if (field === "name") return row.name.trim() ? undefined : "phases.badName";
  if (Number.isNaN(parseTime(row[field]))) return "phases.badTime";
  return field === "to" && parseTime(row.to) <= parseTime(row.from) ? "phases.badOrder" : undefined;
}

export function rowsOf(phases: readonly Phase[] = []): PhaseRow[] {
  const rowOf = (phase: Phase): PhaseRow => ({
    name: phase.name,
    from: formatTypedTime(phase.start),
    to: formatTypedTime(phase.end),
    phase,
  });
  return phases.length > 0 ? phases.map(rowOf) : [{ name: "", from: "0:00", to: "" }];
}

/** Undefined while a row is unfinished. */
export function phasesOf(rows: readonly PhaseRow[]): Phase[] | undefined {
  if (rows.some((row: PhaseRow) => PHASE_FIELDS.some((field: PhaseField) => faultOf(row, field))))
    return undefined;
  return rows
    .filter((row: PhaseRow): boolean => !isBlank(row))
    .map(
      ({ name, from, to, phase }: PhaseRow): Phase =>
        phase
          ? { ...phase, name: name.trim() }
          : { name: name.trim(), start: parseTime(from), end: parseTime(to) },
    );
}

export function arePhasesSame(a: readonly Phase[] | undefined, b: readonly Phase[] | undefined): boolean {
  return JSON.stringify(a ?? []) === JSON.stringify(b ?? []);
}

/** The forms of one recording, or of a whole study. */
export class Typed {
  /** Absent while the form shows the phases that are in force. */
  phases?: readonly PhaseRow[];
  /** Null for a field that was emptied. */
  sampleRate?: number | null;
  /** It was to be applied, as by Save, and could not be. */
  wasRefused = false;

  /** Whether the rows say something else than these phases. */
  changes(phases: readonly Phase[] | undefined): boolean {
    const typed = this.phases && phasesOf(this.phases);
    return !!this.phases && !(typed && arePhasesSame(typed, phases));
  }

  /** The phases to put in place of these, if any are typed and finished. */
  insteadOf(phases: readonly Phase[] | undefined): Phase[] | undefined {
    return this.phases && this.changes(phases) ? phasesOf(this.phases) : undefined;
  }

  isPending(phases: readonly Phase[] | undefined): boolean {
    return this.sampleRate !== undefined || this.changes(phases);
  }
}
