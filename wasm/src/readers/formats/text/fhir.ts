// A FHIR Observation whose values are SampledData: https://hl7.org/fhir/R4/datatypes.html#SampledData

import { joinSamples } from "../../../engine/update.ts";
import { checkChannelCount } from "../../common/limits.ts";
import { type MemoryChannel, memoryRecording } from "../../common/memory-recording.ts";
import { damaged, noSignal, warnOnce } from "../../common/problems.ts";
import type { Part, Recording } from "../../common/recording.ts";
import { isoTime } from "../../common/timing/epoch.ts";
import { secondsPerUnit, standardUnit } from "../../common/units.ts";
import { field, listOf, numberOf, textOf } from "./json-values.ts";
import { absoluteSeconds, parseStamp } from "./stamps.ts";

/** Nothing that is analysed here is sampled this fast, so such a period in "milliseconds" is in seconds. */
const SHORTEST_PERIOD_MS = 0.02;
/** Leads by their IEEE 11073 codes, for a coding that has no display text. */
const LEAD_CODES: Readonly<Record<string, string | undefined>> = {
  131329: "I",
  131330: "II",
  131389: "III",
  131390: "aVR",
  131391: "aVL",
  131392: "aVF",
  ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((n) => [131330 + n, `V${n}`])),
};

function labelOf(part: unknown): string {
  const codings = listOf(field(part, "code", "coding"));
  const names = [
    ...codings.map((coding) => LEAD_CODES[Number(textOf(field(coding, "code")))]),
    ...codings.map((coding) => textOf(field(coding, "display"))),
    textOf(field(part, "code", "text")),
  ];
  return names.find((name) => name) ?? "";
}

function rateOf(name: string, data: unknown, warnings: string[]): number | null {
  // R5 replaced the period with an interval that has a unit.
  const interval = numberOf(field(data, "interval"));
  const unit = secondsPerUnit(textOf(field(data, "intervalUnit")) ?? "");
  const period = numberOf(field(data, "period")) ?? (interval && unit && interval * unit * 1000);
  if (!period || period < 0) return null;
  if (period >= SHORTEST_PERIOD_MS) return 1000 / period;
  warnOnce(
    warnings,
    `${name} gives its period in seconds, where FHIR asks for milliseconds. It was read as seconds.`,
  );
  return 1 / period;
}

function channelsOf(name: string, part: unknown, warnings: string[]): MemoryChannel[] {
  const data = field(part, "valueSampledData");
  const text = textOf(field(data, "data"))?.trim();
  if (!text) return [];
  const dimensions = numberOf(field(data, "dimensions")) ?? 1;
  if (!Number.isInteger(dimensions) || dimensions < 1)
    throw damaged(name, `its samples have ${dimensions} dimensions`);
  checkChannelCount(name, dimensions);
  const { unit, factor: toUnit } = standardUnit(
    textOf(field(data, "origin", "code")) ?? textOf(field(data, "origin", "unit")) ?? "",
  );
  const origin = numberOf(field(data, "origin", "value")) ?? 0;
  const factor = numberOf(field(data, "factor")) ?? 1;
  // E, L and U stand for an error and for values beyond the limits.
  const items = text.split(/\s+/);
  if (items.some((item) => !/^[ELU]$/.test(item) && !Number.isFinite(Number(item)))) {
    warnOnce(warnings, `${name} holds samples that are not numbers. They count as missing.`);
  }
  const sampleRate = rateOf(name, data, warnings);
  const label = labelOf(part);
  return Array.from({ length: dimensions }, (_, dimension) => ({
    label: dimensions > 1 ? `${label} ${dimension + 1}` : label,
    unit,
    sampleRate,
    samples: Float32Array.from(
      { length: Math.floor(items.length / dimensions) },
      (_, i) => (origin + factor * Number(items[i * dimensions + dimension])) * toUnit,
    ),
  }));
}

/** Parts with one code are pieces of one lead, in order. */
function joinPieces(pieces: readonly MemoryChannel[]): MemoryChannel[] {
  const leads = new Map<string, MemoryChannel[]>();
  for (const [i, piece] of pieces.entries()) {
    const key = piece.label === "" ? `${i}` : `${piece.label} at ${piece.sampleRate} in ${piece.unit}`;
    if (!leads.get(key)?.push(piece)) leads.set(key, [piece]);
  }
  return [...leads.values()].map((parts) => ({
    ...parts[0],
    samples: joinSamples(parts.map(({ samples }) => samples)),
  }));
}

/** The earliest of its times, since some writers swap the start and the end. */
function startOf(observation: unknown): string | undefined {
  const paths = [
    ["effectiveDateTime"],
    ["effectiveInstant"],
    ["effectivePeriod", "start"],
    ["effectivePeriod", "end"],
  ];
  const [first] = paths
    .flatMap((path) => parseStamp(textOf(field(observation, ...path)) ?? "") ?? [])
    .filter(({ dated }) => dated)
    .sort((a, b) => absoluteSeconds(a) - absoluteSeconds(b));
  return first && isoTime(first.seconds, first.zone);
}

/** The recordings in an Observation or a Bundle. Observations from one time are the leads of one. */
export function fhirParts(name: string, resource: unknown, warnings: string[]): Part[] {
  const observations = [
    resource,
    ...listOf(field(resource, "entry")).map((entry) => field(entry, "resource")),
  ]
    .map((observation) => ({
      startTime: startOf(observation),
      pieces: [observation, ...listOf(field(observation, "component"))].flatMap((part) =>
        channelsOf(name, part, warnings),
      ),
    }))
    .filter(({ pieces }) => pieces.length > 0);
  if (observations.length === 0) throw noSignal(name, "is a FHIR resource without SampledData");
  return [...new Set(observations.map(({ startTime }) => startTime))].map(
    (startTime) =>
      async (title: string): Promise<Recording> => {
        const channels = observations
          .filter((observation) => observation.startTime === startTime)
          .flatMap(({ pieces }) => joinPieces(pieces));
        return memoryRecording({ name: title, format: "fhir", channels, startTime, warnings });
      },
  );
}
