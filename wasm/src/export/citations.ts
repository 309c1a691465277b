// The works that a methods paragraph cites. A test holds their titles to those of CITATION.cff.

export interface Citation {
  /** As the text names it. */
  label: string;
  authors: string;
  title: string;
  /** Where it appeared, if that is known. */
  source?: string;
}

export const TASK_FORCE: Citation = {
  label: "Task Force, 1996",
  authors:
    "Task Force of the European Society of Cardiology and the North American Society of Pacing and Electrophysiology (1996)",
  title: "Heart rate variability: standards of measurement, physiological interpretation and clinical use",
  source: "Circulation, 93(5), 1043–1065",
};

export const GROSSMAN: Citation = {
  label: "Grossman et al., 1990",
  authors: "Grossman, P., van Beek, J., & Wientjes, C. (1990)",
  title: "A comparison of three quantification methods for estimation of respiratory sinus arrhythmia",
  source: "Psychophysiology, 27(6), 702–714",
};

const LAZARO: Citation = {
  label: "Lázaro et al.",
  authors: "Lázaro, J., Alcaine, A., Gil, E., Laguna, P., & Bailón, R",
  title: "Electrocardiogram derived respiration from QRS slopes",
};

const BAILON: Citation = {
  label: "Bailón et al., 2006",
  authors: "Bailón, R., Sörnmo, L., & Laguna, P. (2006)",
  title: "A robust method for ECG-based estimation of the respiratory frequency during stress testing",
  source: "IEEE Transactions on Biomedical Engineering, 53(7), 1273–1285",
};

const ROMERO: Citation = {
  label: "Romero et al., 2020",
  authors: "Romero, D., Lázaro, J., Jané, R., Laguna, P., & Bailón, R. (2020)",
  title: "A quaternion-based approach to estimate respiratory rate from the vectorcardiogram",
  source: "Computing in Cardiology, 47, 1–4",
};

const KIKTA: Citation = {
  label: "Kikta & Augustyniak",
  authors: "Kikta, A., & Augustyniak, P",
  title:
    "Comparing methods of ECG respiration signals derivation based on measuring the amplitude of QRS complexes",
};

const KOZIA: Citation = {
  label: "Kozia et al.",
  authors: "Kozia, C., Herzallah, R., & Lowe, D",
  title: "ECG-derived respiration using a real-time QRS detector based on empirical mode decomposition",
};

const ORPHANIDOU: Citation = {
  label: "Orphanidou et al., 2009",
  authors: "Orphanidou, C., Brain, O., Feldmar, J., Khan, S., Price, J., & Tarassenko, L. (2009)",
  title: "Spectral fusion for estimating respiratory rate from the ECG",
  source:
    "9th International Conference on Information Technology and Applications in Biomedicine. doi:10.1109/ITAB.2009.5394435",
};

/** By method. The default is Eupnea's own. */
export const METHOD_CITATIONS: Readonly<Record<string, readonly Citation[]>> = {
  fusion: [],
  "qrs-slopes": [LAZARO],
  "loop-angles": [BAILON, LAZARO],
  quaternion: [ROMERO],
  "qrs-amplitude": [KIKTA],
  "emd-spectral": [KOZIA],
  "emd-peaks": [KOZIA],
  "pole-fusion": [ORPHANIDOU],
  "pole-rsa": [ORPHANIDOU],
  "pole-baseline": [ORPHANIDOU],
};
