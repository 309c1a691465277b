/** Leaves room for a suffix within the 255 bytes that file systems allow, at up to 4 bytes each. */
const LONGEST_STEM = 55;

/**
 * A name that any system can save, from a recording's: without folders, its ending, or characters
 * that are special somewhere. `safeFileName("night/a:1.edf", "rates.csv")` is "a_1.rates.csv".
 */
export function safeFileName(recordingName: string, suffix: string): string {
  const base = (recordingName.split(/[/\\]/).at(-1) ?? "").replace(/\.\w{1,5}(\.gz)?$/i, "");
  const cleaned = base.replace(/[^\p{L}\p{M}\p{N} ._()-]+/gu, "_").replace(/^[ .-]+/, "");
  const stem =
    [...cleaned]
      .slice(0, LONGEST_STEM)
      .join("")
      .replace(/[ .]+$/, "") || "recording";
  const isDevice = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(stem);
  return `${isDevice ? "_" : ""}${stem}.${suffix}`;
}
