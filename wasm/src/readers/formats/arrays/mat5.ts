// MATLAB's level 5 format, which its versions 5 to 7 write, after MathWorks' "MAT-File Format".
import { inflatedSource } from "../../common/archive/inflated-source.ts";
import { decodeText, textField, viewOf } from "../../common/bytes.ts";
import { NUMBER_TYPES, type NumberType } from "../../common/columns.ts";
import { checkUnpacking, LIMITS } from "../../common/limits.ts";
import type { Surroundings } from "../../common/neighbours.ts";
import { unfinished, warnOnce } from "../../common/problems.ts";
import type { ByteSource, OpenOptions, Recording } from "../../common/recording.ts";
import { bufferedSource, sliceSource } from "../../common/sources.ts";
import { arrayRecording } from "./recording.ts";
import { MAX_DEPTH, MAX_TEXT_BYTES, type Path, Variables } from "./variables.ts";

const HEADER_BYTES = 128;
const TAG_BYTES = 8;
const MATRIX = 14;
const COMPRESSED = 15;
const UTF8 = 16;
const { i1, u1, i2, u2, i4, u4, f4, f8, i8, u8 } = NUMBER_TYPES;
/** By an element's type. The last two are UTF-16 and UTF-32. */
const TYPES: Readonly<Record<number, NumberType | undefined>> = {
  1: i1,
  2: u1,
  3: i2,
  4: u2,
  5: i4,
  6: u4,
  7: f4,
  9: f8,
  12: i8,
  13: u8,
  17: u2,
  18: u4,
};
const CLASS = { cell: 1, struct: 2, char: 4, double: 6, uint64: 15, opaque: 17 } as const;
const COMPLEX_OR_LOGICAL = 0x0a00;

interface Element {
  type: number;
  /** Of its data. */
  offset: number;
  /** As far as the element around it, or the file, holds it. */
  length: number;
  isCut?: boolean;
}

/** Walks through the elements of a file, or of one compressed variable. */
class Walker {
  readonly #source: ByteSource;
  readonly #buffered: ByteSource;
  readonly #littleEndian: boolean;
  readonly #variables: Variables;

  constructor(source: ByteSource, littleEndian: boolean, variables: Variables) {
    this.#source = source;
    this.#buffered = bufferedSource(source);
    this.#littleEndian = littleEndian;
    this.#variables = variables;
  }

  async *elements(offset: number, length: number): AsyncGenerator<Element, undefined> {
    const end = Math.min(offset + length, this.#source.size);
    for (let at = offset; at + TAG_BYTES <= end; ) {
      const tag = viewOf(await this.#buffered.read(at, TAG_BYTES));
      const [type, bytes] = [tag.getUint32(0, this.#littleEndian), tag.getUint32(4, this.#littleEndian)];
      if (type === 0) return;
      const room = end - at - TAG_BYTES;
      // Up to four bytes of data are packed into the tag itself.
      const isSmall = type > 0xffff;
      yield isSmall
        ? { type: type & 0xffff, offset: at + 4, length: Math.min(4, type >>> 16) }
        : { type, offset: at + TAG_BYTES, length: Math.min(bytes, room), isCut: bytes > room };
      at += TAG_BYTES + (isSmall ? 0 : type === COMPRESSED ? bytes : 8 * Math.ceil(bytes / 8));
    }
  }

  #bytes(element?: Element): Promise<Uint8Array> {
    return this.#buffered.read(element?.offset ?? 0, Math.min(element?.length ?? 0, MAX_TEXT_BYTES));
  }

  async #numbers(element?: Element): Promise<number[]> {
    const bytes = await this.#bytes(element);
    if (element?.type === UTF8) return Array.from(decodeText(bytes), (character) => character.charCodeAt(0));
    const type = TYPES[element?.type ?? 0] ?? u1;
    const view = viewOf(bytes);
    return Array.from({ length: bytes.length / type.bytes }, (_, i) =>
      type.get(view, i * type.bytes, this.#littleEndian),
    );
  }

  /** Adds a matrix and all in it. One without a `path` is a variable, and has a name of its own. */
  async addMatrix({ offset, length }: Element, path?: Path): Promise<void> {
    const variables = this.#variables;
    variables.visit();
    const parts = this.elements(offset, length);
    const next = async (): Promise<Element | undefined> => (await parts.next()).value;
    const [flags = 0] = await this.#numbers(await next());
    const matrixClass = flags & 0xff;
    if (matrixClass === CLASS.opaque) variables.unreadable.add("a MATLAB object, such as a table");
    const shape = (await this.#numbers(await next())).map(Math.abs);
    const name = decodeText(await this.#bytes(await next()));
    const here = path ?? [name];
    // The variable without a name is the private store of the file's objects.
    if (
      here[0] === "" ||
      here.length > MAX_DEPTH ||
      flags & COMPLEX_OR_LOGICAL ||
      !shape.every(Number.isInteger)
    )
      return;

    if (matrixClass === CLASS.cell || matrixClass === CLASS.struct) {
      const fields = matrixClass === CLASS.struct ? await this.#fieldNames(await next(), await next()) : [];
      const isSingle = shape.every((size) => size === 1);
      let index = 0;
      for await (const part of parts) {
        const position = Math.floor(index / Math.max(1, fields.length)) + 1;
        const field = fields[index % fields.length];
        const step = field === undefined ? [position] : isSingle ? [field] : [position, field];
        await this.addMatrix(part, [...here, ...step]);
        index++;
      }
    } else if (matrixClass === CLASS.char) {
      variables.addCharacters(here, shape[0] ?? 1, await this.#numbers(await next()));
    } else if (matrixClass >= CLASS.double && matrixClass <= CLASS.uint64) {
      const data = await next();
      const type = TYPES[data?.type ?? 0];
      if (!data || !type) return;
      // The source ends with the data, so that a wrong shape cannot reach into the next variable.
      const source = sliceSource(this.#source, data.offset, data.length);
      variables.addArray(here, shape, true, { source, type, littleEndian: this.#littleEndian, offset: 0 });
    }
  }

  async #fieldNames(widthElement?: Element, namesElement?: Element): Promise<string[]> {
    const [width = 0] = await this.#numbers(widthElement);
    const names = await this.#bytes(namesElement);
    return Array.from({ length: width >= 1 ? names.length / width : 0 }, (_, i) =>
      textField(names, i * width, width),
    );
  }
}

export async function openMat5(
  source: ByteSource,
  options: OpenOptions,
  around: Surroundings,
): Promise<Recording> {
  const littleEndian = textField(await source.read(0, HEADER_BYTES), HEADER_BYTES - 2, 2) === "IM";
  const variables = new Variables(source.name);
  const file = new Walker(source, littleEndian, variables);
  let unpacked = 0;
  for await (const element of file.elements(HEADER_BYTES, source.size)) {
    variables.visit();
    if (element.type === MATRIX) await file.addMatrix(element);
    if (element.type === COMPRESSED && element.length > 0) {
      const packed = sliceSource(source, element.offset, element.length);
      const contents = await inflatedSource(packed, "zlib", LIMITS.fileBytes, variables.warnings, options);
      unpacked += contents.size;
      checkUnpacking(source.name, unpacked, source.size);
      const variable = new Walker(contents, littleEndian, variables);
      const { value: matrix } = await variable.elements(0, contents.size).next();
      if (matrix?.type === MATRIX) await variable.addMatrix(matrix);
    } else if (element.isCut) {
      warnOnce(variables.warnings, unfinished(source.name));
    }
  }
  return arrayRecording("mat", variables, options, around);
}
