/** Every text of the page. The keys are public: a host replaces texts by them. */
export const pageStrings = {
  "unit.rate": "breaths/min",
  "unit.heartRate": "beats/min",
  "unit.perMinute": "/min",

  "rate.label": "Breathing rate",
  "rate.confidence": "{percent} confidence",
  "rate.unreliable": "Not reliable",
  "rate.none": "No reliable rate",

  "reason.gap": "Gap in the recording",
  "reason.flat": "Flat signal",
  "reason.clipped": "Clipped signal",
  "reason.noise": "Too much noise",
  "reason.few-beats": "Too few heartbeats",
  "reason.irregular-rhythm": "Irregular heartbeat",
  "reason.pause": "Possible pause",
  "reason.unclear-breathing": "No clear breathing rhythm",
  "reason.excluded": "Excluded by you",

  "legend.weak": "weak",
  "legend.strong": "strong",
  "legend.power": "Breathing signal",
} as const;
