import { damaged, unfinished } from "../../common/problems.ts";

/** Python writes NaN and Infinity, and loggers leave a comma after the last item. Neither is JSON. */
const LAPSES = /("(?:[^"\\\n]|\\.){0,1000}")|-?\b(?:NaN|Infinity)\b|(,)(?=\s*[\]}])/g;

function tryParse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Documents that follow one another, as the items of one list. Of one that is cut short, its whole items. */
function closeUp(text: string): { list: string; isCut: boolean } {
  const documents: string[] = [];
  const closers: string[] = [];
  let [start, lastItem, open] = [0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === "\\") at++;
    } else if (character === "{" || character === "[") {
      if (closers.push(character === "{" ? "}" : "]") === 1) start = at;
    } else if (character === "}" || character === "]") {
      if (closers.pop() && closers.length === 0) documents.push(text.slice(start, at + 1));
      if (closers.length < open) [lastItem, open] = [at + 1, closers.length];
    } else if (character === "," && closers.at(-1) === "]") {
      [lastItem, open] = [at, closers.length];
    }
  }
  // A logger's last line is left out, but a lone document keeps what it has.
  if (closers.length > 0 && documents.length === 0 && lastItem > start)
    documents.push(text.slice(start, lastItem) + closers.slice(0, open).reverse().join(""));
  return {
    list: documents.length === 1 ? documents[0] : `[${documents.join(",")}]`,
    isCut: closers.length > 0,
  };
}

/** One document, or a list of those that follow one another as in JSON Lines. */
export function parseJson(name: string, text: string, warnings: string[]): unknown {
  const whole = tryParse(text);
  if (whole !== undefined) return whole;
  const { list, isCut } = closeUp(text);
  const value =
    tryParse(list) ??
    tryParse(list.replace(LAPSES, (_, quoted?: string, comma?: string) => quoted ?? (comma ? "" : "null")));
  if (value === undefined || list === "[]") throw damaged(name, "its JSON is cut short or malformed");
  if (isCut) warnings.push(unfinished(name));
  return value;
}
