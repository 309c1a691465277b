// What `eupnea/element` is in Node. Frameworks import a page's modules on the server, where there is no DOM.

export const EupneaAnalyzer: unknown =
  "customElements" in globalThis ? (await import("./element.ts")).EupneaAnalyzer : class {};
