// Pictures of the charts, legends and text in a part of a component, under a title. Buttons are left out.

import { colourMap } from "./colour-map.ts";
import type { Pen } from "./frame.ts";
import { type Palette, readPalette } from "./palette.ts";
import { Plot } from "./plot.ts";
import { SvgPen } from "./svg-pen.ts";
import { tracePlot } from "./trace-plot.ts";

interface Sheet {
  pen: Pen;
  palette: Palette;
  /** Fills and strokes a path in SVG's notation. */
  shape(path: string): void;
}

const MARGIN = 20;
const TITLE_HEIGHT = 30;

function writeLike(pen: Pen, element: Element): void {
  const { color, fontWeight, fontSize, fontFamily } = getComputedStyle(element);
  pen.fillStyle = color;
  pen.font = `${fontWeight} ${fontSize} ${fontFamily}`;
}

function drawChoice(pen: Pen, select: HTMLSelectElement, { x, y, height }: DOMRect): void {
  writeLike(pen, select);
  pen.fillText(select.value, x, y + height / 2);
}

/** Wrapped text goes word by word, so that it lands where the browser put it. */
function drawText(pen: Pen, node: Text, parent: Element): void {
  writeLike(pen, parent);
  const range = new Range();
  range.selectNode(node);
  const pieces = range.getClientRects().length > 1 ? /\S+/g : /\S(.*\S)?/gs;
  for (const { 0: piece, index } of node.data.matchAll(pieces)) {
    range.setStart(node, index);
    range.setEnd(node, index + piece.length);
    const { x, y, width, height } = range.getBoundingClientRect();
    if (width > 0) pen.fillText(piece.replace(/\s+/g, " "), x, y + height / 2, width);
  }
}

/** A legend's symbol, whose view box is its size in pixels. */
function drawKey({ pen, shape }: Sheet, path: SVGPathElement): void {
  const { stroke, strokeWidth, strokeDasharray, opacity } = getComputedStyle(path);
  pen.strokeStyle = pen.fillStyle = stroke;
  pen.lineWidth = Number.parseFloat(strokeWidth);
  pen.globalAlpha = Number(opacity);
  pen.setLineDash(strokeDasharray.match(/[\d.]+/g)?.map(Number) ?? []);
  shape(path.getAttribute("d") ?? "");
}

/** The spectrogram's colours. */
function drawRamp({ pen, palette }: Sheet, { width, height }: DOMRect): void {
  const colours = colourMap(palette.dark).reliable;
  const ramp = new OffscreenCanvas(colours.length / 4, 1);
  ramp.getContext("2d")?.putImageData(new ImageData(colours.slice(), ramp.width), 0, 0);
  pen.drawImage(ramp, 0, 0, width, height);
}

function drawNode(sheet: Sheet, node: Node): void {
  const { pen } = sheet;
  if (node instanceof Text && node.parentElement) drawText(pen, node, node.parentElement);
  if (!(node instanceof Element) || node.matches("button, progress, [hidden], .visually-hidden")) return;
  const box = node.getBoundingClientRect();
  const atCorner = (draw: () => void): void => {
    pen.save();
    pen.translate(box.x, box.y);
    draw();
    pen.restore();
  };
  const layout = node instanceof Plot ? node.layout : undefined;
  const path = node instanceof SVGSVGElement ? node.querySelector("path") : null;
  if (layout) atCorner((): void => tracePlot(pen, layout, sheet.palette));
  else if (path) atCorner((): void => drawKey(sheet, path));
  else if (node.matches(".ramp")) atCorner((): void => drawRamp(sheet, box));
  else if (node instanceof HTMLSelectElement) drawChoice(pen, node, box);
  else if (node instanceof HTMLSlotElement) for (const child of node.assignedNodes()) drawNode(sheet, child);
  else for (const child of (node.shadowRoot ?? node).childNodes) drawNode(sheet, child);
}

function sizeOf(part: HTMLElement, title: string): [width: number, height: number] {
  const { width, height } = part.getBoundingClientRect();
  return [width + 2 * MARGIN, height + 2 * MARGIN + (title ? TITLE_HEIGHT : 0)];
}

function drawPart(pen: Pen, shape: Sheet["shape"], part: HTMLElement, title: string): void {
  const probe = document.createElement("i");
  probe.style.colorScheme = part.style.colorScheme;
  part.after(probe);
  const palette = readPalette(probe);
  probe.remove();
  const { x, y, width } = part.getBoundingClientRect();
  pen.fillStyle = palette.surface;
  pen.fillRect(0, 0, ...sizeOf(part, title));
  pen.textBaseline = "middle";
  pen.fillStyle = palette.ink;
  pen.font = `600 16px ${palette.font}`;
  if (title) pen.fillText(title, MARGIN, MARGIN + TITLE_HEIGHT / 4, width);
  pen.translate(MARGIN - x, MARGIN + (title ? TITLE_HEIGHT : 0) - y);
  drawNode({ pen, palette, shape }, part);
}

/** As it is on the screen. */
export function png(part: HTMLElement, title: string): Promise<Blob> {
  const [width, height] = sizeOf(part, title);
  const canvas = new OffscreenCanvas(width * devicePixelRatio, height * devicePixelRatio);
  const context = canvas.getContext("2d") as OffscreenCanvasRenderingContext2D;
  context.scale(devicePixelRatio, devicePixelRatio);
  const shape = (path: string): void => {
    context.fill(new Path2D(path));
    context.stroke(new Path2D(path));
  };
  drawPart(context, shape, part, title);
  return canvas.convertToBlob({ type: "image/png" });
}

/** For paper, so in the light colours. The part takes those for a moment too short to be shown. */
export function svg(part: HTMLElement, title: string): Blob {
  const pen = new SvgPen(...sizeOf(part, title));
  const shape = (path: string): void => {
    pen.setPath(path);
    pen.fill();
    pen.stroke();
  };
  const { cssText } = part.style;
  Object.assign(part.style, { colorScheme: "light", color: "var(--ink)" });
  try {
    drawPart(pen, shape, part, title);
  } finally {
    part.style.cssText = cssText;
  }
  return pen.toBlob();
}
