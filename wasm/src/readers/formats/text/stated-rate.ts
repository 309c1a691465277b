import { parseNumber, plainText } from "../../common/numbers.ts";
import { secondsPerUnit } from "../../common/units.ts";

const NUMBER = String.raw`(\d+(?:[.,]\d+)?(?:e[+-]?\d+)?)`;
const RATE_KEYS = [
  "sampl(?:e|ing)[ _-]?(?:rate|freq(?:uency)?)",
  "samples[ _]per[ _]second",
  "abtast(?:rate|frequenz)|messrate|échantillonnage|muestreo|campionamento",
  String.raw`\b(?:fs|sfreq|srate)`,
  String.raw`^\W*(?:rate|frequency)`,
].join("|");
/** As in "Sampling rate (Hz): 250" and "fs = 2 kHz". */
const RATE = new RegExp(
  String.raw`(?:${RATE_KEYS})[ _]?(?:[([]?(k?)hz[)\]]?)?(?:[\s:=,;"'|]|of|is)*${NUMBER}\s*(k(?=hz))?`,
  "i",
);
/** As in LabChart's "Interval= 0.001 s", BIOPAC's "4 msec/sample" and rdsamp's "'0.008 sec'". */
const INTERVALS = [
  String.raw`(?:^\W*|sampl(?:e|ing)[ _])(?:interval|period)[\s:=,;"']*${NUMBER}\s*([a-zµ]+)`,
  String.raw`(?<![\d.])${NUMBER} ?([a-zµ]+)(?:/sample|')`,
].map((pattern) => new RegExp(pattern, "i"));
const LONGEST_LINE = 500;

/** In Hz; NaN if the line states none. */
function rateIn(line: string): number {
  const [, kiloBefore, digits, kiloAfter] = RATE.exec(line) ?? [];
  if (digits !== undefined) {
    if (kiloBefore || kiloAfter) return 1000 * parseNumber(digits);
    // No ECG is sampled at 1 Hz, so "1,000" is a thousand.
    return parseNumber(digits.replace(/^(\d\d?)[.,](\d00)$/, "$1$2"));
  }
  const [, amount = "", unit = ""] =
    INTERVALS.map((pattern) => pattern.exec(line)).find((match) => match) ?? [];
  return 1 / (parseNumber(amount) * (secondsPerUnit(unit) ?? Number.NaN));
}

/** The sampling rate in Hz that the lines above a table state. Of several, only one said to be the ECG's counts. */
export function readStatedRate(preamble: readonly string[]): number | undefined {
  const stated = preamble
    .map((text) => plainText(text.slice(0, LONGEST_LINE)))
    .map((line) => ({ line, rate: Number(rateIn(line).toPrecision(12)) }))
    .filter(({ rate }) => rate > 0 && Number.isFinite(rate));
  const ofEcg = stated.filter(({ line }) => /e[ck]g/i.test(line));
  const rates = (ofEcg.length > 0 ? ofEcg : stated).map(({ rate }) => rate);
  // A header may give both the rate and the interval, one of them rounded.
  return rates.every((rate) => Math.abs(rate / rates[0] - 1) < 0.01) ? rates[0] : undefined;
}
