import { csvCell, toCsv } from "../../../wasm/src/page.ts";
import { endOf, INTERVAL_STREAM, type StreamInfo } from "../devices/stream.ts";
import { channelsOf, collect, evenBlocks, type PieceSource } from "./rows.ts";

const ROWS_PER_PART = 2048;

/** The shortest number that reads back as the same 32-bit float. */
function shortest(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return Number(value.toPrecision(9));
}

async function* sampleRows(
  info: StreamInfo,
  sampleRate: number,
  pieces: PieceSource,
  simulated: boolean,
): AsyncGenerator<string> {
  const names = channelsOf(info).map(({ label, unit }) => (unit ? `${label} (${unit})` : label));
  yield toCsv(["time_s", ...names, ...(simulated ? ["simulated"] : [])], []);
  let index = 0;
  for await (const block of evenBlocks(pieces, ROWS_PER_PART)) {
    let text = "";
    for (let i = 0; i < block[0].length; i++, index++) {
      const cells = block.map((values) => csvCell(shortest(values[i])));
      text += `${Number((index / sampleRate).toFixed(6))},${cells.join(",")}${simulated ? ",true" : ""}\r\n`;
    }
    yield text;
  }
}

/** A negative interval is a gap of that length. */
async function* intervalRows(pieces: PieceSource): AsyncGenerator<string> {
  yield toCsv(["rr_ms"], []);
  let time = 0;
  for await (const piece of pieces()) {
    if (!("intervals" in piece)) continue;
    const seconds = piece.start > time ? [time - piece.start, ...piece.intervals] : piece.intervals;
    yield seconds.map((interval) => `${Number((interval * 1000).toFixed(4))}\r\n`).join("");
    time = endOf(piece, INTERVAL_STREAM);
  }
}

export function writeCsv(info: StreamInfo, pieces: PieceSource, simulated = false): Promise<Blob> {
  return collect(
    info.sampleRate ? sampleRows(info, info.sampleRate, pieces, simulated) : intervalRows(pieces),
    "text/csv",
  );
}
