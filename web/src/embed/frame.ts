// The script of embed.html. Its address fixes, once and for all, who the host is and what it receives.

import { accessFault } from "../devices/access.ts";
import { parseSources } from "../state/sources.ts";
import "../element.ts";
import type { EupneaAnalyzer } from "../element.ts";
import { isOn } from "../element-attributes.ts";
import { keepSite } from "../site/keep-site.ts";
import { type Strings, translate } from "../strings/index.ts";
import { languageOf, loadTranslation } from "../strings/measure/languages.ts";
import { obeyHost, reportToHost } from "./bridge.ts";
import { type FrameMessages, HOST_MESSAGES, type HostMessages, Link, webOrigin } from "./protocol.ts";

// The element's own words on who can read the ECG do not hold in a frame. The notice above it says who does.
const RESULTS_STRINGS: Strings = {
  "start.private": "Your ECG is analysed here in the browser.",
  "start.privateHow": "Only the results are passed on.",
  "measure.privacy.page": "",
};
const RAW_ECG_STRINGS: Strings = {
  "start.private": "The ECG from a device is passed on.",
  "start.privateHow": "It goes to the site named above, with the results.",
  "measure.privacy.page": "",
};

const parameters = new URLSearchParams(location.search);
const notice = document.querySelector("#notice") as HTMLElement;

/** Undefined if the address names no host, or (where the browser tells) not the real one. */
function hostOrigin(): string | undefined {
  const claimed = webOrigin(parameters.get("origin") ?? "");
  const actual = location.ancestorOrigins?.[0];
  // A host with `Referrer-Policy: no-referrer` may be listed as "null".
  const contradicted = actual !== undefined && actual !== "null" && actual !== claimed;
  return parent === window || contradicted ? undefined : claimed;
}

/** The notice lies outside the element, so the host's strings and theme cannot change it. */
function showRecipient(name: string, rawEcg: boolean, translation?: Strings): void {
  const site = document.createElement("strong");
  site.textContent = name;
  const [before, after] = translate(
    translation,
    rawEcg ? "measure.privacy.raw" : "measure.privacy.results",
  ).split("{site}");
  notice.classList.toggle("attention", rawEcg);
  notice.replaceChildren(before, site, after);
}

function onceSeen(element: Element, then: () => void): void {
  const share = 0.9;
  const observer = new IntersectionObserver(
    (entries) => {
      const seen = entries.some(
        (entry) => entry.intersectionRatio >= share && entry.intersectionRect.width > 0,
      );
      if (!seen) return;
      observer.disconnect();
      then();
    },
    { threshold: share },
  );
  observer.observe(element);
}

function devicesAreBlocked(): boolean {
  const needsHardware = parseSources(parameters.get("sources")).devices.some((id) => id !== "simulator");
  const transports = ["serial", "bluetooth"] as const;
  return needsHardware && transports.some((transport) => accessFault(transport)?.code === "blocked-by-frame");
}

/** The notice follows the language in every layout. Of the element, only the measurement does. */
function speak(tag: string, analyzer: EupneaAnalyzer, showNotice: (translation: Strings) => void): void {
  analyzer.lang = tag;
  const language = languageOf(analyzer);
  (analyzer.layout === "measure" ? document.documentElement : notice).lang = language;
  void loadTranslation(language).then(showNotice);
}

/** What gives data away is on only at a plain yes. */
function isYes(value: string | null): boolean {
  return value === "1" || value === "true";
}

function start(origin: string): void {
  const host = new Link<HostMessages, FrameMessages>(() => parent, origin, HOST_MESSAGES);
  const rawEcg = isYes(parameters.get("raw-ecg"));
  const analyzer = document.createElement("eupnea-analyzer");
  const name = origin.replace(/^https:\/\//, "");
  const layout = parameters.get("layout");
  analyzer.layout = layout === "tile" || layout === "measure" ? layout : "full";
  analyzer.timeLimit = parameters.has("time-limit") ? Number(parameters.get("time-limit")) : null;
  analyzer.confirm = isOn(parameters.get("confirm"));
  analyzer.recipient = name;
  analyzer.method = parameters.get("method");
  analyzer.sources = parameters.get("sources");
  analyzer.storage = isYes(parameters.get("storage"));
  analyzer.strings = rawEcg ? RAW_ECG_STRINGS : RESULTS_STRINGS;

  document.documentElement.dataset.scheme = parameters.get("color-scheme") ?? "";
  showRecipient(name, rawEcg);
  obeyHost(host, analyzer, rawEcg ? RAW_ECG_STRINGS : {});
  reportToHost(host, analyzer);
  if (rawEcg) {
    onceSeen(notice, () =>
      analyzer.addEventListener("samples", ({ detail }) => host.send("samples", detail)),
    );
  }
  notice.after(analyzer);
  speak(parameters.get("lang") ?? "en", analyzer, (translation) => showRecipient(name, rawEcg, translation));
  keepSite();
  host.send("ready", undefined);
  new ResizeObserver(() => {
    host.send("resize", { height: Math.ceil(document.body.getBoundingClientRect().height) });
  }).observe(document.body);

  if (devicesAreBlocked()) {
    const blocked = document.querySelector("#blocked") as HTMLElement;
    blocked.hidden = false;
    host.send("error", { code: "blocked-by-frame", message: blocked.textContent.trim() });
  }
}

const recipient = hostOrigin();
if (recipient) {
  start(recipient);
} else {
  notice.classList.add("attention");
  notice.textContent =
    "This page works only in an iframe whose address names the host's origin, " +
    "as in embed.html?origin=https://portal.example.";
}
