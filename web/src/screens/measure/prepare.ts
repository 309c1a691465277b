// The steps before a measurement: what to use, and how to wear it or get its file.

import { html, nothing, svg, type TemplateResult } from "lit";
import { accessFault } from "../../devices/access.ts";
import { DRIVERS } from "../../devices/catalog.ts";
import type { DeviceId } from "../../devices/ids.ts";
import { whenChosen } from "../../state/files/drop.ts";
import type { Guide, ReadyStep } from "../../state/measure/guide.ts";
import type { Sources } from "../../state/sources.ts";
import type { StringKey, Translate } from "../../strings/index.ts";
import { troubleOf } from "../../strings/measure/advice.ts";
import { icon } from "../../theme/icons.ts";
import { deviceName } from "../live/device-name.ts";

const STRAPS: readonly string[] = ["polar-h10", "movesense", "heart-rate"];
/** Up to this many ways are all listed. Of more, the boards go one click deeper. */
const SHORT_LIST = 4;

/** The screen has shown the failure, and the host has had its event. */
function ignore(): void {}

function lackOf(way: string): string | undefined {
  return Object.hasOwn(DRIVERS, way) ? accessFault(DRIVERS[way as DeviceId].transport)?.code : undefined;
}

function nameOf(t: Translate, way: string): string {
  return way === "file" ? t("measure.way.file") : deviceName(t, way);
}

function hintOf(way: string): StringKey | undefined {
  if (way === "file" || way === "simulator") return `measure.way.${way}Hint`;
  return STRAPS.includes(way) ? "measure.way.strapHint" : undefined;
}

/** The steps, each of one text or of several alternatives. */
function instructionsFor(way: string): StringKey[][] {
  if (way === "file")
    return [["measure.file.record"], ["measure.file.apple", "measure.file.other"], ["measure.file.pick"]];
  if (way === "simulator") return [["measure.wear.simulated"]];
  const wearing: StringKey[][] = STRAPS.includes(way)
    ? [["measure.wear.moisten"], ["measure.wear.strap"]]
    : [["measure.wear.electrodes"], ["measure.wear.unplug"]];
  return [...wearing, ["measure.wear.sit"], ["measure.wear.choose"]];
}

function strapFigure(): TemplateResult {
  const body = svg`<circle cx="72" cy="19" r="14" />
    <path d="M24 116l5-50c1.5-16 12-25 27-25h32c15 0 25.5 9 27 25l5 50M46 72l2 44M98 72l-2 44" />`;
  return html`<svg class="figure" viewBox="0 0 144 120" aria-hidden="true" fill="none" stroke-linecap="round">
    <g stroke="var(--muted)" stroke-width="2">${body}</g>
    <path d="M48 86q24 4 48 0" stroke="var(--accent)" stroke-width="7" />
    <rect x="61" y="81" width="22" height="14" rx="6" fill="var(--accent)" stroke="var(--surface)" stroke-width="2" />
  </svg>`;
}

function trouble(t: Translate, way: string | undefined, code: string, step: ReadyStep): TemplateResult {
  const detail = step.error?.message;
  return html`<div class="notice error" role="alert">
    <p>${t(troubleOf(code, way, step.files))}</p>
    ${detail ? html`<details><summary>${t("measure.trouble.details")}</summary><p class="small">${detail}</p></details>` : nothing}
  </div>`;
}

function choice(t: Translate, guide: Guide, ways: readonly string[]): TemplateResult {
  const button = (way: string): TemplateResult => {
    const hint = hintOf(way);
    return html`<button class="way" @click=${(): void => guide.choose(way)}>
      ${icon(way === "file" ? "file" : "wave")}
      <span>${nameOf(t, way)} ${hint ? html`<span class="small muted">${t(hint)}</span>` : nothing}</span>
      ${icon("forward")}
    </button>`;
  };
  const isCommon = (way: string): boolean =>
    ways.length <= SHORT_LIST || way === "file" || STRAPS.includes(way);
  // What this browser cannot reach comes late, and says why when it is chosen.
  const rank = (way: string): number => (way === "simulator" ? 2 : Number(Boolean(lackOf(way))));
  const ordered = ways.toSorted((a, b) => rank(a) - rank(b));
  const others = ordered.filter((way) => !isCommon(way));
  return html`
    <div class="stack close"><h2 tabindex="-1">${t("measure.title")}</h2><p class="muted">${t("measure.intro")}</p></div>
    <div class="stack close">
      ${ordered.filter(isCommon).map(button)}
      <details ?hidden=${others.length === 0} ?open=${others.length === ways.length}>
        <summary>${t("measure.otherDevices")}</summary><div class="stack close">${others.map(button)}</div>
      </details>
    </div>
  `;
}

function fileInput(guide: Guide): TemplateResult {
  const chosen = whenChosen((files) => guide.open(files, {}, "patient").catch(ignore));
  return html`<input type="file" multiple hidden @change=${chosen} />`;
}

function browse({ currentTarget }: Event): void {
  (currentTarget as Element).closest("section")?.querySelector("input")?.click();
}

function instructions(
  t: Translate,
  guide: Guide,
  way: string,
  canGoBack: boolean,
  step: ReadyStep,
): TemplateResult {
  const lack = lackOf(way);
  const code = step.error?.code ?? lack;
  const start = (): void => void guide.connect(way, undefined, "patient").catch(ignore);
  return html`
    <div class="stack close"><h2 tabindex="-1">${t("measure.title")}</h2><p class="muted">${nameOf(t, way)}</p></div>
    ${STRAPS.includes(way) ? strapFigure() : nothing}
    <ol>${instructionsFor(way).map((keys) => html`<li><div>${keys.map((key) => html`<p>${t(key)}</p>`)}</div></li>`)}</ol>
    ${code ? trouble(t, way, code, step) : nothing}
    <div class="stack actions">
      ${way === "file" ? html`<button class="primary" @click=${browse}>${t("measure.file.choose")}</button>` : html`<button class="primary" @click=${start}>${t("measure.start")}</button>`}
      ${canGoBack ? html`<button class="quiet" @click=${(): void => guide.choose(undefined)}>${t("app.back")}</button>` : nothing}
    </div>
  `;
}

/** With one way allowed there is nothing to choose, and with none the host brings the samples. */
function firstStep(t: Translate, guide: Guide, sources: Sources, step: ReadyStep): TemplateResult {
  const ways = [...sources.devices, ...(sources.file ? ["file"] : [])];
  const way = ways.find((each) => each === guide.way) ?? (ways.length === 1 ? ways[0] : undefined);
  if (way) return instructions(t, guide, way, ways.length > 1 && !guide.fixed, step);
  const failure = step.error ? trouble(t, guide.way, step.error.code, step) : nothing;
  if (ways.length > 0) return html`${choice(t, guide, ways)}${failure}`;
  // The host meant to offer something, and has had its error. No device will come.
  if (sources.unknown.length > 0 || sources.example)
    return html`<div class="stack close"><h2 tabindex="-1">${t("measure.title")}</h2><p>${t("measure.unavailable")}</p></div>`;
  return html`
    <div class="stack close"><h2 tabindex="-1">${t("measure.title")}</h2><p>${t("measure.wear.sit")}</p></div>
    <p class="contact unknown" role="status">${t("measure.waiting")}</p>
    ${failure}
  `;
}

export function prepare(t: Translate, guide: Guide, sources: Sources, step: ReadyStep): TemplateResult {
  return html`${firstStep(t, guide, sources, step)}${sources.file ? fileInput(guide) : nothing}`;
}
