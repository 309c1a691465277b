import type { ReactiveController, ReactiveElement } from "lit";
import type { NamedFile } from "../../../../wasm/src/page.ts";

/** A file from a chosen folder is named by its path there. */
export function nameFiles(files: Iterable<File>): NamedFile[] {
  return Array.from(files, (file: File): NamedFile => ({ file, name: file.webkitRelativePath || file.name }));
}

/** A listener for a file input's `change`. */
export function whenChosen(take: (files: NamedFile[]) => unknown): (event: Event) => void {
  return ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    const files = nameFiles(input.files ?? []);
    // Otherwise choosing the same file again would fire nothing.
    input.value = "";
    if (files.length > 0) take(files);
  };
}

async function filesUnder(entry: FileSystemEntry): Promise<NamedFile[]> {
  if (entry.isFile) {
    const leaf = entry as FileSystemFileEntry;
    return [{ file: await new Promise<File>(leaf.file.bind(leaf)), name: entry.fullPath.slice(1) }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: NamedFile[][] = [];
  // Browsers list a folder in portions, and end with an empty one.
  for (;;) {
    const portion = await new Promise<FileSystemEntry[]>(reader.readEntries.bind(reader));
    if (portion.length === 0) return files.flat();
    files.push(...(await Promise.all(portion.map(filesUnder))));
  }
}

/** The dropped files, and those in dropped folders. A transfer can be read only during its event. */
async function droppedFiles({ items }: DataTransfer): Promise<NamedFile[]> {
  const found = Array.from(items, (item: DataTransferItem): NamedFile[] | Promise<NamedFile[]> => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) return filesUnder(entry);
    return file ? nameFiles([file]) : [];
  });
  return (await Promise.all(found)).flat();
}

/** Lets files and folders be dropped on an element. */
export class DropTarget implements ReactiveController {
  /** Files are being held over the element. */
  hovering = false;

  readonly #host: ReactiveElement;

  constructor(host: ReactiveElement, accepts: () => boolean, onDrop: (files: Promise<NamedFile[]>) => void) {
    this.#host = host;
    host.addController(this);
    const takes = ({ dataTransfer }: DragEvent): boolean =>
      accepts() && !!dataTransfer?.types.includes("Files");
    host.addEventListener("dragover", (event: DragEvent): void => {
      if (!takes(event)) return;
      event.preventDefault();
      this.#hover(true);
    });
    host.addEventListener("dragleave", (): void => this.#hover(false));
    host.addEventListener("drop", (event: DragEvent): void => {
      this.#hover(false);
      if (!takes(event) || !event.dataTransfer) return;
      event.preventDefault();
      onDrop(droppedFiles(event.dataTransfer));
    });
  }

  hostDisconnected(): void {
    this.hovering = false;
  }

  #hover(hovering: boolean): void {
    if (hovering !== this.hovering) this.#host.requestUpdate();
    this.hovering = hovering;
  }
}
