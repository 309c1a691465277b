// MATLAB, NumPy and HDF5 files hold named arrays and say nothing of what they mean. Their parsers list them here.
import { type Column, cutToFile, readColumns } from "../../common/columns.ts";
import { checkBytes, checkLength, LIMITS, tooLarge } from "../../common/limits.ts";

/** A variable's name, then the fields and the positions (from 1) that lead to a value in it. */
export type Path = readonly (string | number)[];

/** A scalar, a vector or a matrix, whose longer side is taken for time. */
export interface Numbers {
  path: Path;
  length: number;
  width: number;
  column(index: number): Column;
}

export interface Texts {
  path: Path;
  texts: string[];
}

/** Structures nested deeper are not looked into. */
export const MAX_DEPTH = 8;
/** Longer texts are no labels, and are passed over. */
export const MAX_TEXT_BYTES = 2 ** 20;

/** The names on a path, without the positions. */
export function namesOf(path: Path): string[] {
  return path.filter((part) => typeof part === "string");
}

/** The first values of one of a variable's columns, as far as the file holds them. */
export async function valuesOf(
  numbers: Numbers,
  count: number = numbers.length,
  index: number = 0,
): Promise<Float64Array> {
  const column = cutToFile(numbers.column(index));
  const [values] = await readColumns([column], 0, Math.min(count, column.length));
  return values;
}

export class Variables {
  readonly name: string;
  readonly numbers: Numbers[] = [];
  /** What could not be read, such as "a table", for the message if nothing else is there. */
  readonly unreadable = new Set<string>();
  readonly warnings: string[] = [];
  readonly #texts = new Map<string, Texts>();
  readonly #byPath = new Map<string, Numbers>();
  /** Each text with its whole path. */
  readonly #placedTexts: { path: Path; text: string }[] = [];
  #visited = 0;

  constructor(name: string) {
    this.name = name;
  }

  get texts(): Texts[] {
    return [...this.#texts.values()];
  }

  /** `path` is written as in MATLAB, such as "labels.ecg". */
  numbersAt(path: string): Numbers | undefined {
    return this.#byPath.get(path);
  }

  /** NaN if there is none. */
  async scalarAt(path: string): Promise<number> {
    const numbers = this.numbersAt(path);
    return (numbers && (await valuesOf(numbers, 1))[0]) ?? Number.NaN;
  }

  /** The texts and scalars in an array of structures, with a hole for one that has none. */
  async recordsAt(path: string): Promise<(Record<string, string | number | undefined> | undefined)[]> {
    const records: Record<string, string | number | undefined>[] = [];
    for (const entry of [...this.#placedTexts, ...this.numbers.filter(({ length }) => length === 1)]) {
      const names = namesOf(entry.path);
      if (names.slice(0, -1).join(".") !== path) continue;
      // The position stands before the field's name, but after it in MATLAB 7.3.
      const index = (entry.path.findLast((part) => typeof part === "number") ?? 1) - 1;
      const value = "text" in entry ? entry.text : (await valuesOf(entry))[0];
      records[index] = { ...records[index], [names[names.length - 1]]: value };
    }
    return Array.from(records);
  }

  textsAt(path: string): string[] | undefined {
    return this.#texts.get(path)?.texts;
  }

  /** Called for every value met, since references and empty cells cost time but no bytes. */
  visit(): void {
    if (++this.#visited > LIMITS.variables)
      throw tooLarge(this.name, "more variables and cells", `${LIMITS.variables}`);
  }

  /** Whether an array has values, and at most two dimensions. */
  accepts(shape: readonly number[]): boolean {
    const isDeep = shape.filter((size) => size > 1).length > 2;
    if (isDeep) this.unreadable.add("an array of more than two dimensions");
    return !isDeep && !shape.includes(0);
  }

  /** `stored` is where the values start. With `firstAxisFastest`, they are in MATLAB's order and not in C's. */
  addArray(
    path: Path,
    shape: readonly number[],
    firstAxisFastest: boolean,
    stored: Omit<Column, "stride" | "length">,
  ): void {
    if (!this.accepts(shape)) return;
    const axes = shape.filter((size) => size > 1);
    checkBytes(
      this.name,
      axes.reduce((bytes, size) => bytes * size, stored.type.bytes),
    );
    const [fast = 1, slow = 1] = firstAxisFastest ? axes : axes.reverse();
    const [length, width] = [Math.max(fast, slow), Math.min(fast, slow)];
    const { bytes } = stored.type;
    const [stride, columnStep] = fast >= slow ? [bytes, fast * bytes] : [fast * bytes, bytes];
    checkLength(this.name, length, null);
    this.addNumbers({
      path,
      length,
      width,
      column: (index: number): Column => ({
        ...stored,
        offset: stored.offset + index * columnStep,
        stride,
        length,
      }),
    });
  }

  addNumbers(numbers: Numbers): void {
    this.numbers.push(numbers);
    this.#byPath.set(numbers.path.join("."), numbers);
  }

  /** The texts of one cell array, or of one field in an array of structures, are gathered in one list. */
  addText(path: Path, text: string): void {
    const names = namesOf(path);
    const entry = this.#texts.get(names.join(".")) ?? { path: names, texts: [] };
    entry.texts.push(text.replaceAll("\0", "").trim());
    this.#placedTexts.push({ path, text: entry.texts[entry.texts.length - 1] });
    this.#texts.set(names.join("."), entry);
  }

  /** MATLAB keeps texts as the rows of a matrix, stored column by column. */
  addCharacters(path: Path, rows: number, codes: ArrayLike<number>): void {
    for (let row = 0; row < Math.max(1, Math.min(rows, codes.length)); row++) {
      let text = "";
      for (let i = row; i < codes.length; i += Math.max(1, rows)) text += String.fromCharCode(codes[i]);
      this.addText(path, text);
    }
  }
}
