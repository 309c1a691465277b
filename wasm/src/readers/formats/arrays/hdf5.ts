// MATLAB 7.3 keeps a structure as an HDF5 group, an array as a dataset, and a cell array as references.
import { EupneaError } from "../../../base/errors.ts";
import { type Checkpoint, createCheckpoint } from "../../../base/progress.ts";
import { textField, viewOf } from "../../common/bytes.ts";
import type { Column } from "../../common/columns.ts";
import { checkUnpacking, LIMITS } from "../../common/limits.ts";
import type { Surroundings } from "../../common/neighbours.ts";
import { warnOnce } from "../../common/problems.ts";
import type { ByteSource, OpenOptions, Recording } from "../../common/recording.ts";
import { CLASS, describe } from "../hdf5/datatype.ts";
import { Hdf5File, longAt } from "../hdf5/file.ts";
import { MESSAGE, membersOf, messageOf, messagesOf } from "../hdf5/objects.ts";
import { attributesOf, storedBytes, type Values } from "../hdf5/values.ts";
import { arrayRecording } from "./recording.ts";
import { MAX_DEPTH, MAX_TEXT_BYTES, type Path, Variables } from "./variables.ts";

/** Where MATLAB keeps the contents of cells and objects, and PyTables its indexes. */
const PRIVATE_GROUP = /^(#.*#|_i_.*)$/;
const PRIVATE_ATTRIBUTE = /^(MATLAB_|H5PATH)/;
const REFERENCE_BYTES = 8;

class Walker {
  /** Why parts of the file were left out. */
  readonly faults: EupneaError[] = [];
  readonly #file: Hdf5File;
  readonly #variables: Variables;
  readonly #checkpoint: Checkpoint;
  readonly #visited = new Set<number>();
  #arrayBytes = 0;

  constructor(file: Hdf5File, variables: Variables, options: OpenOptions) {
    this.#file = file;
    this.#variables = variables;
    this.#checkpoint = createCheckpoint(options);
  }

  /** Adds an object and all below it. A damaged one costs only itself. */
  async add(address: number, path: Path): Promise<void> {
    this.#variables.visit();
    if (path.length > MAX_DEPTH || this.#visited.has(address)) return;
    this.#visited.add(address);
    await this.#checkpoint();
    try {
      await this.#addObject(address, path);
    } catch (error) {
      if (!(error instanceof EupneaError) || !["damaged-file", "unsupported-format"].includes(error.code))
        throw error;
      this.faults.push(error);
      if (this.faults.length === 1)
        warnOnce(
          this.#variables.warnings,
          `${error.message} Left out: "${path.join(".")}", and perhaps more.`,
        );
    }
  }

  async #addObject(address: number, path: Path): Promise<void> {
    const variables = this.#variables;
    const messages = await messagesOf(this.#file, address);
    const attributes = attributesOf(variables.name, messages);
    if (attributes.has("MATLAB_object_decode")) variables.unreadable.add("a MATLAB object, such as a table");
    if (["MATLAB_object_decode", "MATLAB_empty", "MATLAB_sparse"].some((name) => attributes.has(name)))
      return;
    for (const [name, values] of attributes)
      if (!PRIVATE_ATTRIBUTE.test(name)) await this.#addValues(values, [...path, name]);

    const [space, datatype] = [MESSAGE.shape, MESSAGE.type].map((type) => messageOf(messages, type));
    for await (const member of membersOf(this.#file, messages)) {
      if (!PRIVATE_GROUP.test(member.name)) await this.add(member.address, [...path, member.name]);
    }
    if (!space || !datatype) return;

    const description = describe(space, datatype);
    const classAttribute = attributes.get("MATLAB_class");
    const matlabClass =
      classAttribute && textField(await classAttribute.source.read(0, 16), 0, classAttribute.bytes);
    const size = description.shape.reduce((product, length) => product * length, description.bytes);
    if (/^(real,imag|r,i)$/.test(description.members.map(({ name }) => name).join())) {
      variables.unreadable.add("complex numbers");
      return;
    }
    if (matlabClass === "logical" || !(size > 0) || !variables.accepts(description.shape)) return;
    this.#arrayBytes += size;
    checkUnpacking(variables.name, this.#arrayBytes, this.#file.source.size);
    const source = await storedBytes(this.#file, messages, description, size, variables.warnings);
    if (source) await this.#addValues({ ...description, source }, path, matlabClass === "char");
  }

  /** Each field of a table is a vector, or a matrix where it is an array. */
  #addTable({ source, shape, members, bytes: stride }: Values, path: Path): void {
    const length = shape.reduce((product, size) => product * size, 1);
    for (const { name, type, littleEndian, offset, bytes } of members) {
      this.#variables.visit();
      if (!type || !(bytes >= type.bytes && offset + bytes <= stride && length * stride <= source.size))
        continue;
      const column = (index: number): Column => ({
        source,
        type,
        littleEndian,
        offset: offset + index * type.bytes,
        stride,
        length,
      });
      this.#variables.addNumbers({
        path: [...path, name],
        length,
        width: Math.floor(bytes / type.bytes),
        column,
      });
    }
  }

  async #addValues(values: Values, path: Path, isCharacters: boolean = false): Promise<void> {
    const { source, shape, typeClass, bytes: width, type, littleEndian, isHeapText } = values;
    const variables = this.#variables;
    if (typeClass === CLASS.compound) return this.#addTable(values, path);
    if (type && !isCharacters)
      return variables.addArray(path, shape, false, { source, type, littleEndian, offset: 0 });
    if (width === 0 || !(type || isHeapText || typeClass === CLASS.text || typeClass === CLASS.reference))
      return;
    const bytes = await source.read(
      0,
      Math.min(MAX_TEXT_BYTES, shape.reduce((product, length) => product * length, width) || 0),
    );
    const offsets = Array.from({ length: bytes.length / width }, (_, index) => index * width);
    if (type) {
      variables.addCharacters(
        path,
        shape.at(-1) ?? 1,
        offsets.map((at) => type.get(viewOf(bytes), at, littleEndian)),
      );
    } else if (typeClass === CLASS.text) {
      for (const at of offsets) variables.addText(path, textField(bytes, at, width));
    } else if (isHeapText) {
      for (const at of offsets.slice(0, LIMITS.channels))
        variables.addText(path, await this.#file.heapText(bytes.subarray(at, at + width)));
    } else if (width === REFERENCE_BYTES) {
      for (const [index, at] of offsets.entries()) await this.add(longAt(bytes, at), [...path, index + 1]);
    }
  }
}

export async function openHdf5(
  source: ByteSource,
  options: OpenOptions,
  around: Surroundings,
): Promise<Recording> {
  const file = await Hdf5File.open(source);
  const variables = new Variables(source.name);
  const walker = new Walker(file, variables, options);
  await walker.add(file.root, []);
  try {
    return await arrayRecording(
      file.source.size === source.size ? "hdf5" : "mat",
      variables,
      options,
      around,
    );
  } catch (error) {
    // The signal may have been in the part that was left out.
    throw error instanceof EupneaError && error.code === "no-signal" ? (walker.faults[0] ?? error) : error;
  }
}
