// What a label or a flag beside a beat says of it.
import { commonest, shareOf } from "../../../base/statistics.ts";
import { wordsIn } from "../names.ts";

/** WFDB's codes of beats. A beat with a bundle branch block still comes from the sinus node. */
const BEAT_CODE = /^[NLRBAaJSVrFejnE/fQ?]$/;
const NORMAL_CODE = /^[NLRB]$/;
const NORMAL_WORD = /^(n|nn|normal|sinus|ok|good|valid|clean|regular)( beat)?$/i;
const ABNORMAL_WORD =
  /^(a|v|s|x|q|u|pvc|pac|apc|s?ve[bs]?|bad|invalid|abnormal|missed|extra|long|short|nois[ey]|art[ie]fact|ectopic|premature|(supra)?ventricular|atrial|outlier)( beat)?$/i;
const NO = /^(0([.,]0+)?|false|no?)$/i;

const SAYS_BAD =
  /\b(art[ie]facts?|ectopics?|ectopy|invalid|abnormal|blocker|outliers?|bad|rejected|excluded?|premature|noisy|corrected|interpolated)\b/;
const SAYS_GOOD = /\b(valid|normal|good|ok|accepted|contact)\b/;
const SAYS_EITHER =
  /^((beat|rr|ibi) ?)?(annot\w*|ann|flags?|labels?|type|class|symbol|code|status|quality|beat)?( list)?$/;
const MOST_CODES = 12;
/** Odd beats come singly or a few in a row. Longer runs are the conditions of a study. */
const LONGEST_MEAN_RUN = 10;

/** An annotation's text is its code, and perhaps a note. */
export function isBeatCode(text: string): boolean {
  return BEAT_CODE.test(text.split(" ")[0]);
}

/** Detectors that tell no kinds apart give every beat one code, such as Q. So only beside normal beats do others count. */
export function abnormalAmong(labels: readonly string[]): boolean[] {
  const codes = labels.map((label) => label.split(" ")[0]);
  const hasNormal = codes.some((code) => NORMAL_CODE.test(code));
  return codes.map((code) => hasNormal && BEAT_CODE.test(code) && !NORMAL_CODE.test(code));
}

function areScattered(flags: readonly boolean[]): boolean {
  const runs = flags.filter((flag, i) => flag && !flags[i - 1]).length;
  return flags.filter(Boolean).length <= LONGEST_MEAN_RUN * runs;
}

/** Whether a column of this name, which may be empty, could hold flags. */
export function mayNameFlags(label: string): boolean {
  return [SAYS_BAD, SAYS_GOOD, SAYS_EITHER].some((pattern) => pattern.test(wordsIn(label)));
}

/** For each cell of such a column, whether it flags its beat; undefined if the column holds something else. */
export function readFlags(label: string, cells: readonly string[]): boolean[] | undefined {
  const kinds = [...new Set(cells)].filter((cell) => cell !== "");
  if (kinds.length > MOST_CODES) return undefined;
  const name = wordsIn(label);
  const isYesOrNo = kinds.every((cell) => NO.test(cell) || /^(1([.,]0+)?|true|y(es)?|x)$/i.test(cell));
  if (isYesOrNo && SAYS_BAD.test(name)) return cells.map((cell) => cell !== "" && !NO.test(cell));
  // A strap that cannot sense the skin reports no contact throughout.
  if (isYesOrNo && SAYS_GOOD.test(name) && !kinds.every((cell) => NO.test(cell)))
    return cells.map((cell) => NO.test(cell));
  const isNormal = (cell: string): boolean => NORMAL_CODE.test(cell) || NORMAL_WORD.test(cell);
  const isWord = (cell: string): boolean =>
    isNormal(cell) || BEAT_CODE.test(cell) || ABNORMAL_WORD.test(cell);
  if (
    shareOf(cells, (cell) => cell === "" || isWord(cell)) > 0.95 &&
    shareOf(cells, (cell) => cell === "" || isNormal(cell)) > 0.1
  ) {
    const flags = cells.map((cell) => cell !== "" && !isNormal(cell));
    return kinds.some((cell) => cell.length > 1) || areScattered(flags) ? flags : undefined;
  }
  if (!kinds.every((cell) => /^-?\d\d?([.,]0+)?$|^(true|false)$/i.test(cell))) return undefined;
  const usual = commonest(cells);
  const flags = cells.map((cell) => cell !== usual && cell !== "");
  return shareOf(flags, Boolean) < 0.4 && areScattered(flags) ? flags : undefined;
}
