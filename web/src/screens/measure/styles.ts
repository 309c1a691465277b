import { type CSSResult, css } from "lit";

/** One narrow column, with large type and targets for a thumb. */
export const measureStyles: CSSResult = css`
  .card { max-width: 28rem; margin-inline: auto; padding: clamp(1rem, 5vw, 1.75rem); gap: 1.25rem; overflow-wrap: anywhere; text-wrap: pretty; }
  .card, .card > :first-child, [role="alert"] { scroll-margin-block: 0.75rem; }
  h2 { font-size: 1.375rem; line-height: 1.25; letter-spacing: -0.02em; text-wrap: balance; outline: none; }
  .close { gap: 0.5rem; }
  .centre { justify-items: center; text-align: center; }
  .actions { width: 100%; gap: 0.5rem; -webkit-user-select: none; user-select: none; }
  .actions button { min-height: 3rem; padding-block: 0.5rem; font-size: 1rem; }
  .notice { text-align: start; }
  summary { padding-block: 0.625rem; color: var(--muted); font-size: 0.875rem; }
  .notice summary { padding-block: 0.375rem 0.125rem; }

  button.way { justify-content: start; gap: 0.875rem; min-height: 3.75rem; padding: 0.625rem 1rem; font-size: 1rem; text-align: start; }
  .way > .icon { width: 1.375rem; height: 1.375rem; color: var(--accent-text); }
  .way > .icon:last-child { width: 1.125rem; margin-inline-start: auto; color: var(--muted); }
  .way .small { display: block; font-weight: 400; }

  .figure { justify-self: center; width: 9rem; height: 7.5rem; }
  ol { display: grid; gap: 0.875rem; margin: 0; padding: 0; list-style: none; counter-reset: step; }
  li p + p { margin-top: 0.5rem; }
  li { display: flex; gap: 0.75rem; }
  li::before {
    counter-increment: step; content: counter(step); flex: none; display: grid; place-items: center;
    width: 1.5rem; height: 1.5rem; border-radius: 50%; font-size: 0.8125rem; font-weight: 600;
    color: var(--accent-text); background: color-mix(in srgb, var(--accent) 10%, var(--surface));
  }

  .ring { width: 11rem; height: 11rem; margin-block: 0.5rem; }
  .ring circle { fill: none; stroke: var(--line); stroke-width: 5; }
  .ring .done {
    stroke: var(--accent-text); stroke-linecap: round; stroke-dasharray: 1 2; rotate: -90deg; transform-origin: center;
    transition: stroke-dashoffset 1s linear;
  }
  .ring text { fill: var(--muted); font-size: 1rem; font-variant-numeric: tabular-nums; text-anchor: middle; dominant-baseline: central; }
  @media (prefers-reduced-motion) { .ring .done { transition: none; } }
  .contact { --tone: var(--doubt); color: var(--tone); font-weight: 550; }
  .contact.good { --tone: var(--accent-text); }
  .contact.unknown { --tone: var(--muted); }
  .contact::before {
    content: ""; display: inline-block; width: 0.5rem; height: 0.5rem; margin-inline-end: 0.5rem;
    border-radius: 50%; background: var(--tone); vertical-align: 0.08em;
  }

  .value { font-size: 6rem; font-weight: 550; line-height: 1; font-variant-numeric: tabular-nums; }
  .rough { color: var(--doubt); font-size: 1.75rem; font-weight: 550; line-height: 1.25; }
  .delivery { align-content: center; gap: 0.75rem; }
  .delivery > p:only-child { margin-bottom: 0.75rem; }
  .badge { white-space: normal; }
`;
