import type { Strings } from "../index.ts";
import type { Translation } from "./translation.ts";

const LOADERS: Readonly<Record<string, () => Promise<Translation>>> = {
  de: async () => (await import("./de.ts")).GERMAN,
  es: async () => (await import("./es.ts")).SPANISH,
  fr: async () => (await import("./fr.ts")).FRENCH,
};

/** The language that the measurement speaks in an element: that of the nearest `lang`, or else English. */
export function languageOf(element: Element): string {
  return (
    Object.keys(LOADERS).find((language: string): boolean => element.matches(`:lang(${language})`)) ?? "en"
  );
}

/** English needs no texts, and stands in for those that fail to load. */
export async function loadTranslation(language: string): Promise<Strings> {
  return (await LOADERS[language]?.().catch((): undefined => undefined)) ?? {};
}
