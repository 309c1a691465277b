import type { Driver, Link, LinkSink } from "./driver.ts";
import { Fault } from "./fault.ts";
import { singleLead } from "./packet.ts";
import type { SimulatedSamples } from "./simulator-worker.ts";
import { aborted, deferred } from "./waiting.ts";

async function run(sink: LinkSink, signal: AbortSignal): Promise<void> {
  const worker = new Worker(new URL("./simulator-worker.ts", import.meta.url), { type: "module" });
  const failed = deferred<never>();
  let played = 0;
  worker.onerror = (event): void => failed.reject(new Fault("engine-failed", event.message));
  worker.onmessage = ({ data }: MessageEvent<SimulatedSamples>): void => {
    if (data.ecg.length === 0) return;
    if (played === 0) sink.ready();
    const stamp = { time: played / data.sampleRate, index: 0 };
    played += data.ecg.length;
    const format = singleLead("mV", { kind: "fixed", nominal: data.sampleRate });
    sink.packets([{ kind: "samples", format, leads: [data.ecg], respiration: data.breathing, stamp }]);
  };
  try {
    await Promise.race([aborted(signal), failed.promise]);
  } finally {
    worker.terminate();
  }
}

/** A simulated ECG in real time. Its respiration channel is the breathing that shaped the ECG. */
export const simulator: Driver = {
  transport: "none",
  choose: async (): Promise<Link> => ({ handle: {}, run }),
};
