// Files on disk, for Node. Calls are synchronous, which is faster for one reader, and no descriptor stays open.

import { closeSync, openSync, readdirSync, readSync, realpathSync, type Stats, statSync } from "node:fs";
import { normalize, sep } from "node:path";
import { EupneaError } from "../../base/errors.ts";
import { checkFileCount } from "../common/limits.ts";
import { changed, unreadable } from "../common/problems.ts";
import type { ByteSource } from "../common/recording.ts";
import { isBidsPhysio } from "../finding/sidecars.ts";
import { findCompanions } from "./companions.ts";

const REASONS: Readonly<Record<string, string | undefined>> = {
  EACCES: "permission is denied. Check its permissions",
  EPERM: "permission is denied. Check its permissions",
  EBUSY: "another program has locked it. Close that program, or use a copy",
};

function explain(path: string, cause: unknown): EupneaError {
  const { code = "" } = cause as NodeJS.ErrnoException;
  if (code === "ENOENT" || code === "ENOTDIR") {
    return new EupneaError("missing-file", `${path} does not exist. Check the path.`, { cause });
  }
  return unreadable(path, REASONS[code] ?? `the system reports ${code}. Check the file and its drive`, cause);
}

function readBytes(path: string, offset: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  const descriptor = openSync(path, "r");
  try {
    let filled = 0;
    while (filled < length) {
      const count = readSync(descriptor, bytes, filled, length - filled, offset + filled);
      if (count === 0) break;
      filled += count;
    }
    return bytes.subarray(0, filled);
  } finally {
    closeSync(descriptor);
  }
}

/** Keeps to `size`, so that a file that is still growing reads as it was when it was found. One that shrinks fails. */
function fileSource(path: string, size: number): ByteSource {
  return {
    name: path,
    size,
    async read(offset: number, length: number): Promise<Uint8Array> {
      if (offset >= size) return new Uint8Array(0);
      const wanted = Math.min(length, size - offset);
      let bytes: Uint8Array;
      try {
        bytes = readBytes(path, offset, wanted);
      } catch (cause) {
        throw explain(path, cause);
      }
      if (bytes.length < wanted) throw changed(path);
      return bytes;
    },
  };
}

/** Stands for a path that cannot be used, so that it fails alone and the other files are still read. */
function failingSource(path: string, error: EupneaError): ByteSource {
  return { name: path, size: 0, read: (): Promise<Uint8Array> => Promise.reject(error) };
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function* walk(folder: string, visited: Set<string>): Generator<ByteSource> {
  try {
    // Links may lead in a circle.
    const real = realpathSync(folder);
    if (visited.has(real)) return;
    visited.add(real);
    for (const entry of readdirSync(folder).sort()) {
      if (entry.startsWith(".")) continue;
      const path = `${folder.replace(/\/$/, "")}/${entry}`;
      const stats = statOf(path);
      if (stats?.isDirectory()) yield* walk(path, visited);
      else if (stats?.isFile()) yield { ...fileSource(path, stats.size), inFolder: true };
    }
  } catch (cause) {
    yield failingSource(folder, explain(folder, cause));
  }
}

function sourceAt(path: string): ByteSource {
  try {
    const stats = statSync(path);
    if (stats.isFile()) return fileSource(path, stats.size);
    return failingSource(
      path,
      unreadable(path, "it is a pipe or a device. Save it to a file first", undefined),
    );
  } catch (cause) {
    return failingSource(path, explain(path, cause));
  }
}

/**
 * The files at some paths: all those in a folder and below it, and with a named file the rest of its
 * recording. A WFDB record may also be named without an extension, as the WFDB tools do.
 */
export async function pathSources(paths: readonly string[]): Promise<ByteSource[]> {
  const sources = new Map<string, ByteSource>();
  const named: ByteSource[] = [];
  for (const given of paths) {
    const path = normalize(given).replaceAll(sep, "/");
    const stats = statOf(path);
    if (stats?.isDirectory()) {
      for (const source of walk(path, new Set())) {
        sources.set(source.name, source);
        // Its sidecars may lie above the folder that was given.
        if (isBidsPhysio(source.name)) named.push(source);
        checkFileCount(path, sources.size);
      }
    } else {
      const source = sourceAt(!stats && statOf(`${path}.hea`) ? `${path}.hea` : path);
      sources.set(source.name, source);
      named.push(source);
    }
  }
  for (const source of await findCompanions(named, sourceAt)) {
    if (!sources.has(source.name)) sources.set(source.name, source);
  }
  return [...sources.values()];
}
