import { SampleClock } from "../../../web/src/devices/sample-clock.ts";

/** A sample clock, and all that it has handed on. */
export function watchClock(sampleRate?: number) {
  const seen = { previews: [], findings: [], infos: [], pieces: [], retimings: [] };
  const sampleClock = new SampleClock(
    {
      preview: (samples) => seen.previews.push(samples),
      rate: (finding) => seen.findings.push(finding),
      start: (info) => seen.infos.push(info),
      piece: (piece) => seen.pieces.push(piece),
      retime: (rate, pieces) =>
        seen.retimings.push({
          sampleRate: rate,
          samples: pieces.flatMap(({ leads }) => [...leads[0]]).length,
        }),
    },
    sampleRate,
  );
  /** The first lead, with NaN in the gaps. */
  const samples = () => {
    sampleClock.finish();
    const all: number[] = [];
    for (const { first, leads } of seen.pieces)
      all.push(...Array(first - all.length).fill(Number.NaN), ...leads[0]);
    return all;
  };
  return { sampleClock, samples, ...seen };
}
