// Parts of a `ByteSource`'s name.

/** With its closing slash, or empty. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** In lower case and without the dot; empty if there is none. */
export function extensionOf(path: string): string {
  return /[^/]\.([^./]+)$/.exec(path)?.[1].toLowerCase() ?? "";
}

export function withoutExtension(path: string): string {
  return path.replace(/([^/])\.[^./]+$/, "$1");
}

/** The name that a file has once it is unpacked. */
export function withoutGz(path: string): string {
  return path.replace(/\.gz$/i, "");
}

/** The path without its extension, and without a ".gz" after that. */
export function stemOf(path: string): string {
  return withoutExtension(withoutGz(path));
}
