// Types only: they let `<eupnea-analyzer>` type-check in React's JSX. Where React's types are not installed,
// the declaration below has no effect.

import type { AnalyzerEvents } from "./state/events.ts";

type EupneaAnalyzer = HTMLElementTagNameMap["eupnea-analyzer"];

type Properties = Partial<
  Pick<EupneaAnalyzer, "layout" | "method" | "sources" | "storage" | "strings" | "confirm" | "recipient">
>;

/** React 19 listens for `measurement` when it is given `onmeasurement`. */
type Listeners = {
  [Type in keyof AnalyzerEvents as `on${Type}`]?: (event: CustomEvent<AnalyzerEvents[Type]>) => void;
};

// biome-ignore lint/suspicious/noTsIgnore: it is an error only where React has no types.
/** @ts-ignore React is no dependency. Only this form of comment reaches the declaration file. */
declare module "react" {
  // These two merge with React's own, and stand in for them without React.
  interface HTMLAttributes<T> {}
  interface RefAttributes<T> {}

  namespace JSX {
    interface IntrinsicElements {
      "eupnea-analyzer": HTMLAttributes<EupneaAnalyzer> &
        RefAttributes<EupneaAnalyzer> &
        Properties &
        Listeners & { "time-limit"?: number | string };
    }
  }
}
