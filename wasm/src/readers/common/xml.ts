// A worker has no DOMParser, and the formats here need only plain elements.
const ENTITIES: ReadonlyMap<string, string> = new Map(
  Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }),
);

/** The characters that a text or an attribute stands for. */
export function unescapeXml(text: string): string {
  return text.replace(/&(?:#(x[\da-f]{1,4}|\d{1,5})|(\w+));/gi, (entity, code?: string, name?: string) =>
    code ? String.fromCharCode(Number(code.replace(/x/i, "0x"))) : (ENTITIES.get(name ?? "") ?? entity),
  );
}

export interface Tag {
  /** Without its namespace. */
  name: string;
  attributes: ReadonlyMap<string, string>;
}

/** The opening tags of a document in their order, without those in comments. */
export function openingTags(xml: string): Tag[] {
  const plain = xml.replace(/<!--[\s\S]*?(-->|$)/g, "");
  return [...plain.matchAll(/<(?:\w+:)?(\w+)([^<]*)/g)].map(([, name, rest]) => ({
    name,
    attributes: new Map(
      [...rest.matchAll(/\s(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g)].map(([, key, double, single]) => [
        key,
        unescapeXml(double ?? single),
      ]),
    ),
  }));
}
