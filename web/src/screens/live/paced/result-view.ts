import { css, html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import type { PacedSession, PacedStep } from "../../../storage/format.ts";
import { countOf, mainStep, paceOfStep, shareInStep, wasKept } from "../../../storage/paced.ts";
import { formatNumber, formatPercent } from "../../../strings/format.ts";
import { Component, define } from "../../../widgets/component.ts";
import { fact, factStyles } from "../facts.ts";
import { describePace } from "./words.ts";

/** How a paced session went. */
export class PacedResult extends Component {
  static override properties: PropertyDeclarations = { session: { attribute: false } };
  static override styles = [
    Component.styles,
    factStyles,
    css`
      section.stack { gap: 0.75rem; padding: 0.875rem; border-radius: calc(var(--radius) * 2 / 3); background: var(--wash); }
      h3 span { font-weight: 400; }
      table { max-width: 36rem; }
      th, td { padding: 0.25rem 0.5rem; white-space: nowrap; }
      tr > :last-child { width: 100%; padding-inline-end: 0; }
      .swing { flex-wrap: nowrap; font-variant-numeric: tabular-nums; }
      .swing b { min-width: 1.75rem; font-weight: inherit; text-align: end; }
      .track { flex: 1; }
      .bar { display: block; height: 0.5rem; border-radius: 1rem; background: color-mix(in srgb, var(--accent) 40%, var(--surface)); }
      .best, .best th { font-weight: 650; }
      .best .bar { background: var(--accent); }
    `,
  ];

  session?: PacedSession;

  protected override render(): TemplateResult | typeof nothing {
    const { t, session } = this;
    if (!session) return nothing;
    const { sweep, steps } = session;
    const [share, main] = [shareInStep(steps), mainStep(session)];
    return html`<section class="stack">
      <h3>${t(sweep ? "live.paced.sweep" : "live.paced")} <span class="muted">· ${describePace(t, steps)}</span></h3>
      ${share === null && !main?.swing ? nothing : this.#figures(session, share, main)}
      ${sweep || steps.length > 1 ? this.#table(session, main) : nothing}
      <p class="small muted">${this.#notes(session, share, main).join(" ")}</p>
    </section>`;
  }

  #figures({ sweep }: PacedSession, share: number | null, main?: PacedStep): TemplateResult {
    const { t } = this;
    const perMinute = t("unit.perMinute");
    return html`<dl>
      ${sweep && main ? fact(t("live.paced.best"), paceOfStep(main), perMinute) : nothing}
      ${fact(t("live.paced.inStep"), formatPercent(share))}
      ${sweep ? nothing : fact(t("live.paced.rate"), formatNumber(main?.rate), perMinute)}
      ${main ? fact(t("live.paced.swing"), formatNumber(main.swing, 0), t("live.paced.swingUnit")) : nothing}
    </dl>`;
  }

  #notes({ sweep, steps }: PacedSession, share: number | null, main?: PacedStep): string[] {
    const { t } = this;
    const [judged, unjudged] = [
      countOf(steps, "judged"),
      countOf(steps, "breaths") - countOf(steps, "judged"),
    ];
    const notes = [
      share === null
        ? t("live.paced.unclear")
        : t("live.paced.count", { count: countOf(steps, "inStep"), judged }),
    ];
    if (share !== null && unjudged > 0) notes.push(t("live.paced.unjudged", { count: unjudged }));
    if (main?.swing) notes.push(t("live.paced.swingHint"));
    if (sweep) notes.push(t(main ? "live.paced.bestHint" : "live.paced.noBest"));
    return notes;
  }

  #table({ sweep, steps }: PacedSession, main?: PacedStep): TemplateResult {
    const { t } = this;
    const largest = Math.max(1, ...steps.filter(wasKept).map(({ swing }) => swing ?? 0));
    const row = (step: PacedStep): TemplateResult => {
      const share = shareInStep([step]);
      const swing = html`<span class="row swing">
        <b>${formatNumber(step.swing, 0)}</b>
        <span class="track"><span class="bar" .style=${`width: ${(100 * (step.swing ?? 0)) / largest}%`}></span></span>
      </span>`;
      const missed =
        share === null || wasKept({ ...step, breaths: step.judged })
          ? "live.paced.notSeen"
          : "live.paced.notKept";
      return html`<tr class=${sweep && step === main ? "best" : ""}>
        <th scope="row">${formatNumber(paceOfStep(step))}</th>
        <td class="number">${formatPercent(share)}</td>
        <td>${wasKept(step) ? swing : html`<span class="muted">${t(missed)}</span>`}</td>
      </tr>`;
    };
    return html`<table>
      <thead><tr>
        <th>${t("live.paced.pace")}</th><th class="number">${t("live.paced.inStepColumn")}</th><th>${t("live.paced.swingColumn")}</th>
      </tr></thead>
      <tbody>${steps.map(row)}</tbody>
    </table>`;
  }
}

define("eupnea-paced-result", PacedResult);
