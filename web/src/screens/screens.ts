import { html, type LitElement, nothing, type TemplateResult } from "lit";
import type { Input } from "../../../wasm/src/page.ts";
import type { Translate } from "../strings/index.ts";
import "./start/start.ts";
import { nameFiles } from "../state/files/drop.ts";
import type { Guide } from "../state/measure/guide.ts";
import type { Sources } from "../state/sources.ts";
import type { Workspace } from "../state/workspace.ts";
import { loading } from "../widgets/loading.ts";
import { backButton } from "../widgets/title-bar.ts";
import { fileScreen } from "./start/file-screen.ts";

export interface ScreenOptions {
  host: LitElement;
  workspace: Workspace;
  sources: Sources;
  storage: boolean;
  tile: boolean;
  /** As the properties of `<eupnea-measure>`. */
  measure: { language: string; recipient: string | null; closable: boolean };
  t: Translate;
  open(input: Input): void;
}

/** Views that the first screen can do without. Each defines its element when it has loaded. */
const LOADERS = {
  question: (): Promise<unknown> => import("./start/question.ts"),
  batch: (): Promise<unknown> => import("./batch/batch-table.ts"),
  review: (): Promise<unknown> => import("./review/review-view.ts"),
  tile: (): Promise<unknown> => import("./tile.ts"),
  live: (): Promise<unknown> => import("./live/live-view.ts"),
  measure: (): Promise<unknown> => import("./measure/measure-view.ts"),
  recordings: (): Promise<unknown> => import("./live/recordings-view.ts"),
};

function load(view: keyof typeof LOADERS, t: Translate): unknown {
  return loading(LOADERS[view](), t);
}

function liveScreen(options: ScreenOptions): TemplateResult {
  const { workspace, sources, tile, t } = options;
  const { live } = workspace;
  const { state } = live.status;
  const back = (): void => workspace.close();
  if (tile && state !== "idle") {
    return html`${load("tile", t)}<eupnea-tile .live=${live.status} .trend=${live.history?.estimates ?? []} @back=${back}></eupnea-tile>`;
  }
  return html`${load("live", t)}${state === "idle" ? backButton(t, back) : nothing}
    <eupnea-live .session=${live} .devices=${sources.devices} @recording-open=${opener(options)}></eupnea-live>
    ${state === "idle" ? storedRecordings(options) : nothing}`;
}

function offersAny({ file, example, devices }: Sources): boolean {
  return file || example || devices.length > 0;
}

function opener({ open }: ScreenOptions): (event: CustomEvent<File[]>) => void {
  return (event: CustomEvent<File[]>): void => {
    event.stopPropagation();
    open(nameFiles(event.detail));
  };
}

function storedRecordings(options: ScreenOptions): unknown {
  const { storage, tile, t } = options;
  if (!storage || tile) return nothing;
  return html`${load("recordings", t)}<eupnea-recordings @recording-open=${opener(options)}></eupnea-recordings>`;
}

function measureScreen(guide: Guide, { workspace, sources, measure, t }: ScreenOptions): TemplateResult {
  return html`${load("measure", t)}
    <eupnea-measure lang=${measure.language} .guide=${guide} .status=${workspace.live.status} .sources=${sources}
      .recipient=${measure.recipient} .closable=${measure.closable} @close=${(): void => workspace.close()}></eupnea-measure>`;
}

function startScreen(options: ScreenOptions): TemplateResult {
  const { workspace, sources, tile, open } = options;
  return html`
    <eupnea-start .sources=${sources} .compact=${tile || !offersAny(sources)} .error=${workspace.error?.message}
      @open=${({ detail }: CustomEvent<Input>): void => open(detail)} @live=${(): void => workspace.showLive()}>
      ${storedRecordings(options)}
    </eupnea-start>
  `;
}

/** The one view that fits what the workspace holds. */
export function renderScreen(options: ScreenOptions): TemplateResult {
  const { host, workspace, tile, t } = options;
  const { files, liveOpen, live, guide } = workspace;
  if (guide) return measureScreen(guide, options);
  const nothingToPick = live.status.state === "idle" && options.sources.devices.length === 0;
  if (liveOpen && !nothingToPick) return liveScreen(options);
  const close = (): void => workspace.close();
  return (
    (files &&
      fileScreen(files, { host, tile, t, load: (view) => load(view, t), close, open: options.open })) ??
    startScreen(options)
  );
}
