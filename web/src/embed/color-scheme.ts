// A frame cannot see whether its host's page is light or dark, and a page that never says is light.

export type ColorScheme = "light" | "dark";

/**
 * Returns a reader of the scheme that the host's page uses at this iframe, and calls `changed` when it may have
 * changed. An iframe draws nothing in its `color`, so that can follow the scheme, and announce it by a transition.
 */
export function watchColorScheme(iframe: HTMLIFrameElement, changed: () => void): () => ColorScheme {
  iframe.style.setProperty("color", "light-dark(black, white)", "important");
  iframe.style.setProperty("transition", "color 1ms", "important");
  iframe.addEventListener("transitionend", changed);
  return (): ColorScheme => (getComputedStyle(iframe).color === "rgb(255, 255, 255)" ? "dark" : "light");
}
