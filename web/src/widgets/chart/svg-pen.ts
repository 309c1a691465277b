import type { Pen } from "./frame.ts";

const SVG = "http://www.w3.org/2000/svg";
/** The page's own font does not travel with the file. This one is everywhere, and no wider. */
const FONT = "Arial, Helvetica, sans-serif";
const ANCHORS: Record<CanvasTextAlign, string> = {
  left: "start",
  start: "start",
  center: "middle",
  right: "end",
  end: "end",
};
/** How far the alphabetic baseline lies under each other one, in em. Drawing programs ignore `dominant-baseline`. */
const BASELINES: Record<CanvasTextBaseline, number> = {
  top: 0.8,
  hanging: 0.7,
  middle: 0.33,
  alphabetic: 0,
  ideographic: -0.2,
  bottom: -0.2,
};

type Attributes = Record<string, string | number | undefined>;

const rounded = (value: number): number => Number(value.toFixed(2));

/** Records what is drawn on it as SVG, in which lines stay lines and text stays text. */
export class SvgPen implements Pen {
  fillStyle: Pen["fillStyle"] = "black";
  strokeStyle: Pen["strokeStyle"] = "black";
  globalAlpha = 1;
  lineWidth = 1;
  lineCap: CanvasLineCap = "butt";
  lineJoin: CanvasLineJoin = "miter";
  font = "10px sans-serif";
  textAlign: CanvasTextAlign = "start";
  textBaseline: CanvasTextBaseline = "alphabetic";

  /** In a document of its own, which loads no image: a strict Content Security Policy would object. */
  readonly #root = document.implementation.createDocument(SVG, "svg").documentElement;
  /** Measures text, and resolves colours. */
  readonly #probe = new OffscreenCanvas(1, 1).getContext("2d", {
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
  readonly #colours = new Map<unknown, [hex: string, alpha: number]>();
  readonly #saved: (() => void)[] = [];
  #group: Element = this.#root;
  #dash: number[] = [];
  #path = "";
  #clips = 0;

  constructor(width: number, height: number) {
    const size = {
      width: rounded(width),
      height: rounded(height),
      viewBox: `0 0 ${rounded(width)} ${rounded(height)}`,
    };
    for (const [name, value] of Object.entries(size)) this.#root.setAttribute(name, String(value));
  }

  toBlob(): Blob {
    // XML cannot hold control characters, which a file's name or a marker can.
    const text = new XMLSerializer().serializeToString(this.#root).replace(/\p{Cc}/gu, " ");
    return new Blob([text], { type: "image/svg+xml" });
  }

  save(): void {
    const [style, group, dash] = [{ ...this }, this.#group, this.#dash];
    this.#saved.push((): void => {
      Object.assign(this, style);
      [this.#group, this.#dash] = [group, dash];
    });
  }

  restore(): void {
    this.#saved.pop()?.();
  }

  translate(x: number, y: number): void {
    this.#group = this.#add("g", { transform: `translate(${rounded(x)} ${rounded(y)})` });
  }

  rotate(angle: number): void {
    this.#group = this.#add("g", { transform: `rotate(${rounded((angle * 180) / Math.PI)})` });
  }

  setLineDash(dash: Iterable<number>): void {
    this.#dash = [...dash];
  }

  beginPath(): void {
    this.#path = "";
  }

  /** Replaces the path by one in SVG's own notation. */
  setPath(path: string): void {
    this.#path = path;
  }

  moveTo(x: number, y: number): void {
    this.#step("M", x, y);
  }

  lineTo(x: number, y: number): void {
    this.#step(this.#path ? "L" : "M", x, y);
  }

  closePath(): void {
    if (this.#path) this.#path += "z";
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.#path += rectangle(x, y, width, height);
  }

  /** Clockwise, in two halves, as one arc cannot close a circle. */
  arc(x: number, y: number, radius: number, from: number, to: number): void {
    if (!Number.isFinite(x + y)) return;
    const at = (angle: number): [number, number] => [
      x + radius * Math.cos(angle),
      y + radius * Math.sin(angle),
    ];
    this.lineTo(...at(from));
    for (const angle of [(from + to) / 2, to]) this.#step(`A${radius} ${radius} 0 0 1 `, ...at(angle));
  }

  clip(): void {
    const id = `clip${++this.#clips}`;
    this.#add("clipPath", { id }).append(this.#add("path", { d: this.#path }));
    this.#group = this.#add("g", { "clip-path": `url(#${id})` });
  }

  fill(): void {
    if (this.#path) this.#add("path", { d: this.#path, ...this.#paint("fill", this.fillStyle) });
  }

  stroke(): void {
    if (!this.#path) return;
    this.#add("path", {
      d: this.#path,
      fill: "none",
      ...this.#paint("stroke", this.strokeStyle),
      "stroke-width": rounded(this.lineWidth),
      "stroke-linecap": this.lineCap,
      "stroke-linejoin": this.lineJoin,
      "stroke-dasharray": this.#dash.join(" ") || undefined,
    });
  }

  fillRect(x: number, y: number, width: number, height: number): void {
    const d = rectangle(x, y, width, height);
    if (d) this.#add("path", { d, ...this.#paint("fill", this.fillStyle) });
  }

  measureText(text: string): TextMetrics {
    this.#probe.font = this.font;
    return this.#probe.measureText(text);
  }

  fillText(text: string, x: number, y: number): void {
    const { style } = document.createElement("i");
    style.font = this.font;
    const size = Number.parseFloat(style.fontSize);
    this.#add("text", {
      x: rounded(x),
      y: rounded(y + size * BASELINES[this.textBaseline]),
      "font-family": FONT,
      "font-size": size,
      "font-weight": style.fontWeight,
      "text-anchor": ANCHORS[this.textAlign],
      ...this.#paint("fill", this.fillStyle),
    }).textContent = text;
  }

  /** A picture, such as a spectrogram, is embedded as a PNG. */
  drawImage(image: CanvasImageSource, ...numbers: number[]): void {
    const { width: wholeWidth, height: wholeHeight } = image as ImageBitmap;
    const [left, top, columns, rows] = numbers.length === 8 ? numbers : [0, 0, wholeWidth, wholeHeight];
    const [x, y, width = columns, height = rows] = numbers.slice(-4).map(rounded);
    if (!(width > 0 && height > 0)) return;
    const part = Object.assign(document.createElement("canvas"), { width: columns, height: rows });
    part.getContext("2d")?.drawImage(image, -left, -top);
    const placed = { x, y, width, height, preserveAspectRatio: "none", opacity: this.globalAlpha };
    // Older drawing programs know only this spelling of `href`.
    this.#add("image", placed).setAttributeNS("http://www.w3.org/1999/xlink", "xlink:href", part.toDataURL());
  }

  /** As on a canvas, a point that is not finite is passed over. */
  #step(command: string, x: number, y: number): void {
    if (Number.isFinite(x + y)) this.#path += `${command}${rounded(x)} ${rounded(y)}`;
  }

  /** In plain sRGB, as drawing programs do not know CSS's newer colours. */
  #paint(part: "fill" | "stroke", style: Pen["fillStyle"]): Attributes {
    const [hex, alpha] = this.#colours.get(style) ?? this.#resolve(style);
    const opacity = rounded(alpha * this.globalAlpha);
    return { [part]: hex, [`${part}-opacity`]: opacity < 1 ? opacity : undefined };
  }

  #resolve(style: Pen["fillStyle"]): [hex: string, alpha: number] {
    this.#probe.clearRect(0, 0, 1, 1);
    this.#probe.fillStyle = style;
    this.#probe.fillRect(0, 0, 1, 1);
    const [red, green, blue, alpha] = this.#probe.getImageData(0, 0, 1, 1).data;
    const hex = `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, "0")}`;
    this.#colours.set(style, [hex, alpha / 255]);
    return [hex, alpha / 255];
  }

  #add(tag: string, attributes: Attributes): Element {
    const element = this.#group.appendChild(this.#root.ownerDocument.createElementNS(SVG, tag));
    for (const [name, value] of Object.entries(attributes)) {
      if (value !== undefined) element.setAttribute(name, String(value));
    }
    return element;
  }
}

function rectangle(x: number, y: number, width: number, height: number): string {
  if (!Number.isFinite(x + y + width + height)) return "";
  return `M${rounded(x)} ${rounded(y)}h${rounded(width)}v${rounded(height)}h${rounded(-width)}z`;
}
