/** A text of "[Sections]", which hold "Key=value" or plain lines. Names are looked up in any case. */
export class Ini {
  readonly #sections = new Map<string, string[]>();

  constructor(text: string) {
    let lines: string[] = [];
    for (const line of text.split(/[\r\n]+/).map((untrimmed) => untrimmed.trim())) {
      const name = /^\[(.*)\]/.exec(line)?.[1].toLowerCase();
      if (name !== undefined) {
        lines = this.#sections.get(name) ?? [];
        this.#sections.set(name, lines);
      } else if (line !== "" && !line.startsWith(";")) {
        lines.push(line);
      }
    }
  }

  lines(section: string): string[] {
    return this.#sections.get(section.toLowerCase()) ?? [];
  }

  /** The keys are in lower case. */
  entries(section: string): Map<string, string> {
    return new Map(
      this.lines(section)
        .filter((line) => line.includes("="))
        .map((line) => [
          line.slice(0, line.indexOf("=")).trim().toLowerCase(),
          line.slice(line.indexOf("=") + 1).trim(),
        ]),
    );
  }
}
