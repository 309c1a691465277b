// MATLAB and NumPy files.
import { deflateSync } from "node:zlib";
import { File, type Group, ready } from "h5wasm";
import { block, interleave, join, type Packing, pack } from "./binary.ts";

/** A scalar, a column vector, a text, a matrix by its columns, a cell array or a structure. */
export type Value =
  number | number[] | string | { columns: number[][] } | { cells: Value[] } | { fields: Variables };
export type Variables = { [name: string]: Value };

const columnsOf = (value: number | number[] | { columns: number[][] }) =>
  typeof value === "number" ? [[value]] : Array.isArray(value) ? [value] : value.columns;
const codesOf = (text: string) => [...text].map((character) => character.charCodeAt(0));
const matHeader = (length: number, version: string) =>
  block(length, { 0: "MATLAB MAT-file".padEnd(116), 124: version });

export function mat5File(variables: Variables, { compressed = false, littleEndian = true } = {}) {
  const ints = (...values: number[]) => pack("i32", values, littleEndian);
  const element = (type: number, data: Uint8Array) =>
    data.length > 0 && data.length <= 4
      ? Buffer.concat([ints((data.length << 16) | type), data], 8)
      : Buffer.concat([ints(type, data.length), data], 8 + 8 * Math.ceil(data.length / 8));

  function matrix(name: string, value: Value): Uint8Array {
    const wrap = (matrixClass: number, shape: number[], ...parts: Uint8Array[]) =>
      element(
        14,
        join(element(6, ints(matrixClass, 0)), element(5, ints(...shape)), element(1, join(name)), ...parts),
      );
    if (typeof value === "string")
      return wrap(4, [1, value.length], element(4, pack("i16", codesOf(value), littleEndian)));
    if (typeof value === "object" && "cells" in value)
      return wrap(1, [1, value.cells.length], ...value.cells.map((cell) => matrix("", cell)));
    if (typeof value === "object" && "fields" in value) {
      const names = join(...Object.keys(value.fields).map((field) => field.padEnd(32, "\0")));
      return wrap(
        2,
        [1, 1],
        element(5, ints(32)),
        element(1, names),
        ...Object.values(value.fields).map((field) => matrix("", field)),
      );
    }
    const columns = columnsOf(value);
    return wrap(
      6,
      [columns[0].length, columns.length],
      element(9, pack("f64", columns.flat(), littleEndian)),
    );
  }

  const elements = Object.entries(variables).map(([name, value]) => matrix(name, value));
  const packed = elements
    .map((plain) => deflateSync(plain))
    .map((bytes) => join(ints(15, bytes.length), bytes));
  return join(matHeader(128, littleEndian ? "\0\x01IM" : "\x01\0MI"), ...(compressed ? packed : elements));
}

/** One 16-bit matrix with a row for each signal, as PhysioNet writes them. */
export function mat4File(signals: number[][]) {
  return join(
    pack("i32", [30, signals.length, signals[0].length, 0, 4]),
    "val\0",
    pack("i16", interleave(signals)),
  );
}

/** Written by the HDF5 library. With `tile`, longer arrays are compressed in tiles of that length and width. */
export async function mat73File(variables: Variables, tile?: number) {
  const { FS } = await ready;
  const file = new File("written.mat", "w", { libver: ["earliest", "v108"] });
  const store = file.create_group("#refs#");
  let cellCount = 0;

  function write(parent: Group, name: string, value: Value) {
    const dataset = (
      matlabClass: string,
      data: Parameters<Group["create_dataset"]>[0]["data"],
      shape: number[],
    ) => {
      const written = parent.create_dataset({
        name,
        data,
        shape,
        ...(tile &&
          Math.max(...shape) > tile && {
            chunks: shape.map((size) => Math.min(size, tile)),
            compression: "gzip",
          }),
      });
      written.create_attribute("MATLAB_class", matlabClass, [], `S${matlabClass.length}`);
      return written;
    };
    if (typeof value === "string")
      return dataset("char", Uint16Array.from(codesOf(value)), [value.length, 1]);
    if (typeof value === "object" && "cells" in value) {
      const references = value.cells.map((cell) => write(store, `c${cellCount++}`, cell).create_reference());
      return dataset("cell", references, [references.length, 1]);
    }
    if (typeof value === "object" && "fields" in value) {
      const group = parent.create_group(name);
      for (const [field, content] of Object.entries(value.fields)) write(group, field, content);
      return group;
    }
    const columns = columnsOf(value);
    return dataset("double", Float64Array.from(columns.flat()), [columns.length, columns[0].length]);
  }

  for (const [name, value] of Object.entries(variables)) write(file, name, value);
  file.close();
  return join(matHeader(512, "\0\x02IM"), FS.readFile("written.mat"));
}

/** `type` is as Python writes it, such as "'<f8'". */
export function npyFile(type: string, shape: number[], data: Uint8Array, fortranOrder = false) {
  const header = `{'descr': ${type}, 'fortran_order': ${fortranOrder ? "True" : "False"}, 'shape': (${shape.map((size) => `${size},`).join(" ")}), }\n`;
  return join("\x93NUMPY\x01\0", pack("i16", [header.length]), header, data);
}

export function npyVector(values: number[], packing: Packing = "f64") {
  return npyFile(`'<${packing[0]}${Number(packing.slice(1)) / 8}'`, [values.length], pack(packing, values));
}

export function npyTexts(texts: string[]) {
  return npyFile(
    "'<U8'",
    [texts.length],
    pack(
      "i32",
      texts.flatMap((text) => codesOf(text.padEnd(8, "\0"))),
    ),
  );
}
