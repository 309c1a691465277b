// MATLAB 7.3 files, which are HDF5, through the HDF5 library itself. It needs the whole file in memory.
import { Dataset, File, Group, type OutputData, Reference, ready } from "h5wasm";
import { EupneaError } from "../../errors.ts";
import { hasMagic } from "../bytes.ts";
import { NUMBER_TYPES, type NumberType } from "../columns.ts";
import { checkBytes, checkUnpacking, LIMITS } from "../limits.ts";
import { damaged } from "../problems.ts";
import type { ByteSource, OpenOptions, Recording } from "../recording.ts";
import { bytesSource, readWhole } from "../sources.ts";
import { arrayRecording } from "./recording.ts";
import { MAX_DEPTH, MAX_TEXT_BYTES, type Path, Variables } from "./variables.ts";

/** In the library's own file system, in memory. Calls to it are synchronous, so one name serves all. */
const MOUNTED_NAME = "recording.h5";
/** What MATLAB keeps for itself, and FieldTrip's history and sensor positions, which have many cells. */
const SKIPPED_GROUPS = /^(#.*#|cfg|grad|elec)$/;
/** The group in which MATLAB keeps the contents of all cells. */
const CELL_STORE = "#refs#";
const FLOAT_CLASS = 1;

function numberType({ metadata }: Dataset): NumberType | undefined {
  const types: Readonly<Record<string, NumberType | undefined>> = NUMBER_TYPES;
  return types[(metadata.type === FLOAT_CLASS ? "f" : metadata.signed ? "i" : "u") + metadata.size];
}

class Walker {
  /** By address. The library's own look-up searches the whole file for each cell, which takes quadratic time. */
  readonly #cells = new Map<string, Group | Dataset>();
  readonly #fileBytes: number;
  readonly #variables: Variables;
  #loadedBytes = 0;

  constructor(file: File, fileBytes: number, variables: Variables) {
    this.#fileBytes = fileBytes;
    this.#variables = variables;
    const store = file.get(CELL_STORE);
    for (const cell of store instanceof Group ? store.values() : []) {
      variables.visit();
      if (cell instanceof Group || cell instanceof Dataset)
        this.#cells.set(cell.create_reference().ref_data.join(), cell);
    }
  }

  add(entity: unknown, path: Path): void {
    this.#variables.visit();
    if (path.length > MAX_DEPTH || !(entity instanceof Group || entity instanceof Dataset)) return;
    const { attrs } = entity;
    if (attrs.MATLAB_object_decode) this.#variables.unreadable.add("a MATLAB object, such as a table");
    if (attrs.MATLAB_object_decode || attrs.MATLAB_empty || attrs.MATLAB_sparse) return;
    for (const [name, attribute] of Object.entries(attrs)) {
      if (!/^(MATLAB_|H5PATH)/.test(name)) this.#addValue(attribute.value, [...path, name]);
    }
    if (entity instanceof Dataset) this.#addDataset(entity, path, attrs.MATLAB_class?.value);
    else
      for (const key of entity.keys())
        if (!SKIPPED_GROUPS.test(key)) this.add(entity.get(key), [...path, key]);
  }

  #addDataset(dataset: Dataset, path: Path, matlabClass?: OutputData | null): void {
    const variables = this.#variables;
    const shape = dataset.shape ?? [0];
    const bytes = shape.reduce((product, size) => product * size, dataset.metadata.size);
    this.#loadedBytes += bytes;
    checkBytes(variables.name, this.#loadedBytes, LIMITS.memoryBytes);
    checkUnpacking(variables.name, this.#loadedBytes, this.#fileBytes);
    if (matlabClass === "logical") return;
    const { value } = dataset;
    const type = numberType(dataset);
    if (matlabClass === "char") {
      if (value instanceof Uint16Array && bytes <= MAX_TEXT_BYTES)
        variables.addCharacters(path, shape.at(-1) ?? 1, value);
    } else if (ArrayBuffer.isView(value) && type) {
      this.#addArray(path, shape, type, value);
    } else {
      this.#addValue(value, path);
    }
  }

  #addArray(path: Path, shape: number[], type: NumberType, values: ArrayBufferView): void {
    const source = bytesSource(
      this.#variables.name,
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
    );
    this.#variables.addArray(path, shape, false, { source, type, littleEndian: true, offset: 0 });
  }

  /** A scalar, texts or cells. */
  #addValue(value: OutputData | null, path: Path): void {
    if (typeof value === "string") {
      this.#variables.addText(path, value);
    } else if (typeof value === "number" || typeof value === "bigint") {
      this.#addArray(path, [], NUMBER_TYPES.f8, Float64Array.of(Number(value)));
    } else if (value instanceof Reference) {
      this.add(this.#cells.get(value.ref_data.join()), path);
    } else if (Array.isArray(value) && Array.isArray(value[0])) {
      this.#variables.unreadable.add("an HDF5 table");
    } else if (Array.isArray(value)) {
      for (const [index, item] of value.entries()) this.#addValue(item, [...path, index + 1]);
    }
  }
}

export async function openHdf5(source: ByteSource, options: OpenOptions = {}): Promise<Recording> {
  const bytes = await readWhole(source);
  const variables = new Variables(source.name);
  const library = await ready;
  // Without this, the library prints its errors and carries on with zeros.
  library.activate_throwing_error_handler();
  library.FS.createDataFile("/", MOUNTED_NAME, bytes, true, false, true);
  let file: File | undefined;
  try {
    file = new File(MOUNTED_NAME, "r");
    new Walker(file, bytes.length, variables).add(file, []);
  } catch (cause) {
    throw cause instanceof EupneaError
      ? cause
      : damaged(source.name, "it is cut short, or its HDF5 structure is broken", cause);
  } finally {
    file?.close();
    library.FS.unlink(MOUNTED_NAME);
  }
  return arrayRecording(hasMagic(bytes, "\x89HDF") ? "hdf5" : "mat", variables, options);
}
