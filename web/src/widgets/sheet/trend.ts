import { html, nothing, type PropertyDeclarations } from "lit";
import { type DayRow, inOrder, trendSheet } from "../../../../wasm/src/page.ts";
import { Component, define } from "../component.ts";
import "./sheet-view.ts";

/** The rate over the days of some `rows`, with its ranges and the usual band. `tabled` adds the table by day. */
export class TrendView extends Component {
  static override properties: PropertyDeclarations = {
    rows: { attribute: false },
    tabled: { type: Boolean },
  };

  rows: readonly DayRow[] = [];
  tabled = false;

  protected override render(): unknown {
    if (this.rows.length === 0) return nothing;
    const sheet = trendSheet(this.t, inOrder(this.rows));
    return html`<eupnea-sheet .sheet=${this.tabled ? sheet : { ...sheet, tables: [] }}></eupnea-sheet>`;
  }
}

define("eupnea-trend", TrendView);
