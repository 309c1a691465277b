/** The texts of a study's figure and methods paragraph. The keys are public. */
export const manuscriptStrings = {
  "paper.title": "For a manuscript",
  "paper.measure": "Measure",
  "paper.recording": "One recording",
  "paper.middle": "Median and quartiles",
  "paper.count": "{phase} (n = {count})",
  "paper.logarithmic": "{measure}, log scale",
  "paper.figureAlt": "{measure} of each recording, by phase. The medians are: {medians}.",
  "paper.empty": "No recording has this measure.",
  "paper.repeated": "Phases of one name are averaged within a recording.",
  "paper.methods": "Methods",
  "paper.methodsHint": "Written from the settings and corrections in use. Check it before you submit.",
  "paper.copy": "Copy",
  "paper.copied": "Copied",
  "paper.notCopied": "The browser did not allow copying. Select the text, or save it.",
  "paper.saveText": "Save as text",

  "breathSource.label": "Breaths for RSA and HF at breathing",
  "breathSource.derived": "Derived from the ECG",
  "breathSource.recorded": "From the respiration channel",

  "batch.lf": "LF (ms²)",
  "batch.hf": "HF (ms²)",
  "batch.hfAtBreathing": "HF at breathing (ms²)",
  "batch.rejected": "Rejected beats",
} as const;
