import { download } from "../../storage/download.ts";

export type PictureFormat = "png" | "svg";

/** Downloads the charts, legends and text in a part of a component, under a title. `name` has no extension. */
export async function savePicture(
  part: HTMLElement,
  title: string,
  name: string,
  format: PictureFormat,
): Promise<void> {
  const pictures = await import("./snapshot.ts");
  download(`${name}.${format}`, await pictures[format](part, title));
}
