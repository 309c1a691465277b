import { ContextProvider } from "@lit/context";
import { html, LitElement, type PropertyDeclarations, type TemplateResult } from "lit";
import { define } from "./component.ts";
import { type Strings, stringsContext } from "./strings/index.ts";
import { theme } from "./theme.ts";
import "./views/readout.ts";

export class EupneaAnalyzer extends LitElement {
  static override properties: PropertyDeclarations = { strings: { attribute: false } };
  static override styles = theme;

  strings: Strings = {};

  readonly #strings = new ContextProvider(this, { context: stringsContext });

  protected override render(): TemplateResult {
    this.#strings.setValue(this.strings);
    return html`<eupnea-readout></eupnea-readout>`;
  }
}

define("eupnea-analyzer", EupneaAnalyzer);
