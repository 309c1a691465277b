export const trusted = { start: 5, end: 37, rate: 14.26, confidence: 0.97, reliable: true, heartRate: 71.04 };
export const guess = { ...trusted, start: 10, end: 42, confidence: 0.3, reliable: false, reason: "noise" };
export const known = { subject: "Patient/123", startTime: "2026-03-01T09:30:00+01:00" };
export const measurement = {
  rate: 14.26,
  confidence: 0.98,
  reliable: true,
  reason: null,
  heartRate: 71.04,
  window: { start: 5, end: 42 },
  startTime: "2026-03-01T09:30:00+01:00",
  duration: 42,
  device: "polar-h10",
  simulated: false,
  advice: null,
};
export const failed = {
  ...measurement,
  rate: null,
  heartRate: null,
  reliable: false,
  reason: "too-short",
  window: null,
};
