// Finds the runs of numbers in JSON of any shape, with what the fields around them say.
import { checkChannelCount, LIMITS, tooLarge } from "../../common/limits.ts";
import { numberOf } from "./json-values.ts";

type Scalar = string | number;

/** The plain fields of an object, and of those around it. */
export interface Context {
  fields: ReadonlyMap<string, Scalar>;
  outer?: Context;
}

/** Lists of one length in one object, or the fields of a list of records: a small table. */
export interface Block {
  /** The keys that lead to it. Blocks of one path are packets, leads or recordings of one kind. */
  path: string[];
  columns: Map<string, readonly unknown[]>;
  length: number;
  context: Context;
}

const DEEPEST = 12;
/** A list's kind is judged by so many of its items. */
const ITEMS_TO_JUDGE = 200;
/** A longer list within a list is a signal, and a shorter one a row. */
const WIDEST_ROW = 32;
/** Keys of a short list that holds one sample of each channel, and not a packet of one. */
const ROW_KEY = /^(channels?|leads?|ch)$/i;
/** Records with keys of their own each make a wide table that is nearly empty. */
const MOST_CELLS = 50_000_000;
const MOST_BLOCKS = 25 * LIMITS.variables;

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isScalar(value: unknown): value is Scalar {
  return typeof value === "string" || typeof value === "number";
}

function spread<T>(items: readonly T[]): T[] {
  const stride = Math.ceil(items.length / ITEMS_TO_JUDGE);
  return items.filter((_, i) => i % stride === 0);
}

/** An object's plain fields and those of the objects in it; undefined if it holds a list of samples. */
function flatten(value: unknown, prefix: string = "", depth: number = 0): [string, unknown][] | undefined {
  if (typeof value !== "object" || value === null) return [[prefix, value]];
  const isRow = Array.isArray(value) && value.length <= WIDEST_ROW && ROW_KEY.test(prefix);
  if ((Array.isArray(value) && !isRow) || depth > DEEPEST) return undefined;
  const fields = Object.entries(value).map(([key, inner], i) =>
    flatten(inner, `${prefix} ${isRow ? i + 1 : key}`.trim(), depth + 1),
  );
  return fields.every((list) => list !== undefined) ? fields.flat() : undefined;
}

/** The values of an object whose keys are numbers, as pandas writes a column; undefined for any other. */
function indexedValues(value: unknown): { index: string[]; values: unknown[] } | undefined {
  const index = isObject(value) ? Object.keys(value) : [];
  if (index.length <= WIDEST_ROW || !index.every((key) => /^-?\d[\d.:TZ+-]*$/.test(key))) return undefined;
  // JavaScript moves whole numbers to the front.
  index.sort((a, b) => Number(a) - Number(b) || 0);
  return { index, values: index.map((key) => Reflect.get(Object(value), key)) };
}

class BlockFinder {
  readonly blocks: Block[] = [];
  readonly #name: string;

  constructor(name: string) {
    this.#name = name;
  }

  visit(value: unknown, path: string[], outer?: Context): void {
    if (typeof value !== "object" || value === null || path.length > DEEPEST) return;
    // Settings are often kept in an object of their own, beside the samples.
    const entries: [string, unknown][] = Array.isArray(value) ? [["", value]] : Object.entries(value);
    const fields = new Map<string, Scalar>();
    for (const [key, inner] of entries) {
      const settings = isObject(inner) && /^(meta|header|info|config|settings|device|sampling)/i.test(key);
      for (const [name, field] of settings ? Object.entries(inner) : [[key, inner] as const]) {
        if (isScalar(field)) fields.set(name, field);
      }
    }
    const context = { fields, outer };
    const own = new Map<number, Block>();
    const addColumn = (name: string, values: readonly unknown[], key: string): void => {
      const { length } = values;
      const block = own.get(length) ?? { path: [...path, key], columns: new Map(), length, context };
      checkChannelCount(this.#name, block.columns.set(name, values).size);
      own.set(length, block);
    };
    for (const [key, inner] of entries) {
      const indexed = indexedValues(inner);
      if (indexed) addColumn("index", indexed.index, key);
      const list = indexed?.values ?? inner;
      if (!Array.isArray(list)) this.visit(inner, [...path, key], context);
      else
        for (const [name, values] of this.#columnsIn(list, [...path, key], entries, context))
          addColumn(name, values, key);
    }
    for (const block of own.values()) this.blocks.push(block);
    if (this.blocks.length > MOST_BLOCKS) throw tooLarge(this.#name, "more lists", `${MOST_BLOCKS}`);
  }

  /** A list as named columns. One whose items hold lists themselves is looked into instead. */
  #columnsIn(
    list: readonly unknown[],
    path: string[],
    siblings: readonly [string, unknown][],
    context: Context & { fields: Map<string, Scalar> },
  ): [string, readonly unknown[]][] {
    const key = path.at(-1) ?? "";
    const some = spread(list).filter((item) => item !== null);
    if (some.length === 0) return [];
    if (some.every(isScalar)) return [[key, list]];
    if (some.every((item) => Array.isArray(item) && item.every((cell) => cell === null || isScalar(cell))))
      return columnsOfMatrix(list.filter(Array.isArray), key, siblings);
    // The first of many records may be a header that lists the channels.
    if (some.slice(some.length > WIDEST_ROW ? 1 : 0).every((item) => isObject(item) && flatten(item)))
      return this.#columnsOfRecords(list, context.fields);
    for (const item of list) {
      const before = this.blocks.length;
      if (path.length <= DEEPEST) this.visit(item, [...path, ""], context);
      // A logger's first line may describe those that follow.
      if (item === list[0] && this.blocks.length === before) this.#adopt(item, context.fields);
    }
    return [];
  }

  #adopt(header: unknown, fields: Map<string, Scalar>): void {
    for (const [name, value] of isObject(header) ? Object.entries(header) : []) {
      if (isScalar(value) && !fields.has(name)) fields.set(name, value);
    }
  }

  #columnsOfRecords(list: readonly unknown[], fields: Map<string, Scalar>): [string, readonly unknown[]][] {
    const [first, ...others] = list.slice(0, ITEMS_TO_JUDGE).map((item) => Object.keys(Object(item)));
    const known = new Set(others.flat());
    const hasHeader =
      list.length > WIDEST_ROW && first.filter((key) => known.has(key)).length < first.length / 2;
    if (hasHeader) this.#adopt(list[0], fields);
    const records = hasHeader ? list.slice(1) : list;
    const columns = new Map<string, unknown[]>();
    for (const [i, record] of records.entries()) {
      for (const [name, value] of flatten(record) ?? []) {
        const column = columns.get(name) ?? new Array<unknown>(records.length);
        column[i] = value;
        if (columns.size * records.length > MOST_CELLS)
          throw tooLarge(this.#name, "more fields", `${MOST_CELLS}`);
        checkChannelCount(this.#name, columns.set(name, column).size);
      }
    }
    return [...columns];
  }
}

/** Rows of a few cells, or a few long signals. A list of as many texts beside it names them. */
function columnsOfMatrix(
  lists: readonly unknown[][],
  key: string,
  siblings: readonly [string, unknown][],
): [string, readonly unknown[]][] {
  const longest = lists.reduce((most, { length }) => Math.max(most, length), 0);
  // Many long lists are packets without stamps.
  if (longest > WIDEST_ROW && lists.length > WIDEST_ROW) return [[key, lists.flat()]];
  const columns =
    longest > WIDEST_ROW ? lists : Array.from({ length: longest }, (_, i) => lists.map((row) => row[i]));
  const isNames = (value: unknown): value is string[] =>
    Array.isArray(value) &&
    value.length === columns.length &&
    value.every((name) => typeof name === "string" && numberOf(name) === undefined);
  const names = siblings.map(([, value]) => value).find(isNames);
  return columns.map((column, i) => [names?.[i] ?? `${key || "column"} ${i + 1}`, column]);
}

export function findBlocks(name: string, value: unknown): Block[] {
  const finder = new BlockFinder(name);
  finder.visit(value, []);
  return finder.blocks;
}
