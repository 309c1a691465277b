import { Parser } from "htmlparser2";
import { damaged } from "./problems.ts";

export interface XmlElement {
  /** Without its namespace. */
  name: string;
  attributes: ReadonlyMap<string, string>;
  /** Its own, without that of its children. */
  text: string;
  children: XmlElement[];
}

const DEEPEST = 200;

/**
 * A parser that takes XML in pieces, and builds its elements under `root`. `take` sees each as it ends, and
 * returns true to keep it out of the tree. Faults are forgiven, as a recorder may leave an "&" unescaped.
 */
export function xmlParser(
  fileName: string,
  take: (element: XmlElement) => boolean = (): boolean => false,
): { parser: Pick<Parser, "write" | "end">; root: XmlElement } {
  const root: XmlElement = { name: "", attributes: new Map(), text: "", children: [] };
  const open = [root];
  const parser = new Parser(
    {
      onopentag(tag: string, attributes: Record<string, string>): void {
        const name = tag.slice(tag.indexOf(":") + 1);
        const depth = open.push({
          name,
          attributes: new Map(Object.entries(attributes)),
          text: "",
          children: [],
        });
        if (depth > DEEPEST) throw damaged(fileName, "its XML is nested without end");
      },
      ontext(text: string): void {
        open[open.length - 1].text += text;
      },
      onclosetag(): void {
        const element = open.length > 1 ? open.pop() : undefined;
        if (element && !take(element)) open[open.length - 1].children.push(element);
      },
    },
    { xmlMode: true },
  );
  return { parser, root };
}

export function parseXml(fileName: string, xml: string): XmlElement {
  const { parser, root } = xmlParser(fileName);
  parser.end(xml);
  return root;
}

/** The elements within one, at any depth and in the document's order. */
export function descendants({ children }: XmlElement): XmlElement[] {
  return children.flatMap((child) => [child, ...descendants(child)]);
}

/** The text of the first of some elements that has a name; empty if none has. */
export function textOf(elements: readonly XmlElement[], name: string): string {
  return elements.find((element) => element.name === name)?.text.trim() ?? "";
}
