import { createContext } from "@lit/context";
import { filledIn } from "../../../wasm/src/page.ts";
import { LIVE_STRINGS } from "./live.ts";
import { MEASURE_STRINGS } from "./measure.ts";
import { pageStrings } from "./page.ts";

const defaultStrings = { ...pageStrings, ...LIVE_STRINGS, ...MEASURE_STRINGS };

export type StringKey = keyof typeof defaultStrings;

/** Replacements for some of the texts. `{name}` in a text stands for a value. */
export type Strings = Readonly<Partial<Record<StringKey, string>>>;

export type Values = Readonly<Record<string, string | number>>;
export type Translate = (key: StringKey, values?: Values) => string;

/** Carries an analyzer's replacements to every component inside it. */
export const stringsContext = createContext<Strings>(Symbol("eupnea-strings"));

export function translate(replacements: Strings | undefined, key: StringKey, values: Values = {}): string {
  const replacement = replacements?.[key];
  const text = typeof replacement === "string" ? replacement : defaultStrings[key];
  return filledIn(text, values);
}
