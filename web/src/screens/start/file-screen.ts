import { html, type LitElement, type TemplateResult } from "lit";
import type { Input, Settings } from "../../../../wasm/src/page.ts";
import type { FileSession } from "../../state/files/file-session.ts";
import type { Translate } from "../../strings/index.ts";
import { confirmLoss } from "../../widgets/dialog.ts";
import { backButton } from "../../widgets/title-bar.ts";
import "./working.ts";

export interface FileScreenOptions {
  /** The analyzer, in which a warning is shown. */
  host: LitElement;
  tile: boolean;
  t: Translate;
  /** Loads a view that the first screen can do without. */
  load(view: "question" | "batch" | "review" | "tile"): unknown;
  /** Opens what the user chose. */
  open(input: Input): void;
  /** Closes the files. */
  close(): void;
}

/** The screen has shown the failure, and the host has had its event. */
function ignore(): void {}

/** Whether the files may be closed or replaced. If that would lose work, the user decides. */
export async function mayLeaveFiles(
  host: LitElement,
  t: Translate,
  session: FileSession | undefined,
): Promise<boolean> {
  if (!session?.unsaved) return true;
  return confirmLoss(host, {
    title: t("work.unsaved"),
    text: t("work.unsavedText"),
    stay: t("work.stay"),
    leave: t("work.discard"),
    save: { label: t("work.save"), act: (): Promise<boolean> => session.save() },
  });
}

/** Goes one screen back. */
export async function backFromFiles(
  session: FileSession,
  { host, t, close }: Pick<FileScreenOptions, "host" | "t" | "close">,
): Promise<void> {
  if (session.depth > 1) await session.showTable();
  else if (await mayLeaveFiles(host, t, session)) close();
}

/** The view of open files. There is none where they failed as a whole: the first screen says why. */
export function fileScreen(session: FileSession, options: FileScreenOptions): TemplateResult | undefined {
  const { tile, t, load } = options;
  const { screen, batch } = session;
  const back = (): void => void backFromFiles(session, options);
  const openRow = ({ detail }: CustomEvent<number>): void =>
    void (batch && session.openRow(batch, detail).catch(ignore));
  switch (screen.name) {
    case "working":
      return html`${load(tile ? "tile" : "review")}
        <eupnea-working .screen=${screen} .compact=${tile} @cancel=${back}></eupnea-working>`;
    case "question": {
      const answer = ({ detail }: CustomEvent<Settings>): void =>
        void session.analyze(screen.question.recording, detail).catch(ignore);
      return html`${load("question")}
        <eupnea-question .question=${screen.question} @answer=${answer} .typedRate=${session.entry?.typedRate}
          .lacking=${batch && !batch.running && session.entry?.lacksRate ? batch.lackingRate.length : 0}
          @typed=${({ detail }: CustomEvent<number | undefined>): void => session.typeRate(detail)}
          @share=${({ detail }: CustomEvent<number>): void => void session.shareRate(detail)}
          @open=${({ detail }: CustomEvent<Input>): void => options.open(detail)} @back=${back}></eupnea-question>`;
    }
    case "batch":
      return html`${load("batch")}
        <eupnea-batch .batch=${screen.batch} @open-row=${openRow} @back=${back}></eupnea-batch>`;
    case "review":
      if (tile)
        return html`${load("tile")}<eupnea-tile .review=${screen.review} @back=${back}></eupnea-tile>`;
      return html`${load("review")}
        <eupnea-review .session=${session} .review=${screen.review} @open-row=${openRow} @back=${back}></eupnea-review>`;
    case "failed":
      return (
        batch && html`${backButton(t, back)}<p class="notice error" role="alert">${screen.error.message}</p>`
      );
  }
}
