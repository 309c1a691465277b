import type { Frame, Pen } from "./frame.ts";
import { rule } from "./painters.ts";
import type { Palette } from "./palette.ts";
import { FONT_SIZE, frameOf, LABEL_SIZE, type Layout, paintLayers, TICK_GAP } from "./plot.ts";

function write({ context }: Frame, text: string, x: number, y: number, align: CanvasTextAlign): void {
  context.textAlign = align;
  if (text) context.fillText(text, x, y);
}

/** What uPlot draws on the screen: the grid, its numbers, and the axes' labels. */
function drawAxes(frame: Frame, { scene, ticks, area }: Layout): void {
  const { context, palette, width, height } = frame;
  const under = height + TICK_GAP + FONT_SIZE / 2;
  context.save();
  context.font = `${FONT_SIZE}px ${palette.font}`;
  context.fillStyle = palette.muted;
  context.textBaseline = "middle";
  for (const axis of (["x", "y"] as const).filter((name) => scene[name].show !== "none")) {
    for (const [value, text] of ticks[axis]) {
      rule(axis, value, { colour: "line", width: 1 })(frame);
      if (axis === "x") write(frame, text, frame.x(value), under, "center");
      else write(frame, text, -TICK_GAP, frame.y(value), "right");
    }
  }
  write(frame, scene.x.label ?? "", width / 2, under + LABEL_SIZE + 1, "center");
  context.translate(LABEL_SIZE / 2 + 2 - area.left, height / 2);
  context.rotate(-Math.PI / 2);
  write(frame, scene.y.label ?? "", 0, 0, "center");
  context.restore();
}

/** Draws a plot anew, with a pen whose origin is the element's corner. */
export function tracePlot(context: Pen, layout: Layout, palette: Palette): void {
  context.save();
  context.translate(layout.area.left, layout.area.top);
  const frame = frameOf(context, layout, palette);
  drawAxes(frame, layout);
  paintLayers(frame, layout.scene.layers);
  context.restore();
}
