import { createCheckpoint, type RunOptions } from "../base/progress.ts";
import type { Settings } from "../base/result-types.ts";
import type { Figure } from "../base/types.ts";
import { listMethods } from "../engine/analyzer.ts";
import type { Recording } from "../readers/common/recording.ts";
import { chooseChannels } from "./channels.ts";
import { intervalsToAnalyze } from "./intervals.ts";
import { Leads } from "./leads.ts";
import { engineOptions } from "./settings.ts";

/** Time for the beat template and the rate tracker to reach the state they had in the whole analysis. */
const LEAD_IN_S = 300;
/** Past the last window that holds the moment, for the engine's delay. */
const LEAD_OUT_S = 30;

/** Moves the axes that count time from the excerpt's start onto the recording's time. */
function shifted(figure: Figure, seconds: number): Figure {
  if (!/^time \(s\)$/i.test(figure.xLabel)) return figure;
  return {
    ...figure,
    traces: figure.traces.map((trace) => ({ ...trace, x: trace.x.map((x) => x + seconds) })),
  };
}

/** The method's own pictures at one moment. Pass a result's `settings`, and no channel is probed again. */
export async function inspectRecording(
  recording: Recording,
  settings: Settings,
  time: number,
  options: RunOptions = {},
): Promise<Figure[]> {
  if (intervalsToAnalyze(recording, settings)) return [];
  const { channels, sampleRate } = await chooseChannels(recording, settings, options);
  const leads = new Leads(recording, channels, sampleRate, settings.exclude);
  const methods = await listMethods();
  const { step, window } = methods.find(({ name }) => name === settings.method) ?? methods[0];
  const moment = Math.min(Math.max(time, 0), leads.duration);
  const start = Math.max(0, Math.floor((moment - LEAD_IN_S) / step) * step);
  const figures: Figure[] = [];
  await leads.stream(
    { start, end: moment + window + LEAD_OUT_S },
    { ...engineOptions(settings, start), inspectAt: moment - start },
    (update) => figures.push(...update.figures),
    createCheckpoint(options),
  );
  return figures.map((figure) => shifted(figure, start));
}
