import { EupneaError, toEupneaError } from "../../../wasm/src/page.ts";
import type { EupneaAnalyzer, Feed, Strings } from "../element.ts";
import type { Answer, Failure, FrameMessages, HostMessages, Link, Message } from "./protocol.ts";

type HostLink = Link<HostMessages, FrameMessages>;

/** Carries out the host's messages on the element. The host cannot replace `fixedStrings`. */
export function obeyHost(host: HostLink, analyzer: EupneaAnalyzer, fixedStrings: Strings): void {
  let feed: Feed | undefined;

  function currentFeed(): Feed {
    if (feed) return feed;
    throw new EupneaError("bad-feed", 'No feed is under way. Send a "feed" message first.');
  }

  async function carryOut({ type, detail }: Message<HostMessages>): Promise<Answer | undefined> {
    switch (type) {
      case "configure":
        analyzer.strings = { ...analyzer.strings, ...detail.strings, ...fixedStrings };
        for (const [name, value] of Object.entries(detail.theme ?? {}))
          analyzer.style.setProperty(name, value);
        if (detail.colorScheme) document.documentElement.dataset.scheme = detail.colorScheme;
        break;
      case "open":
        return { result: await analyzer.open(detail.files, detail.settings) };
      case "measure":
        return { measurement: await analyzer.measure(detail) };
      case "delivery":
        analyzer.reportDelivery(detail.measurement, detail.state);
        break;
      case "feed":
        feed = undefined; // If the new feed is refused, its samples must not join the old one.
        feed = analyzer.feed(detail);
        break;
      case "push":
        currentFeed().push(detail);
        break;
      case "end":
        await currentFeed().end();
        break;
      case "close":
        analyzer.close();
        break;
    }
  }

  addEventListener("message", async (event: MessageEvent): Promise<void> => {
    const message = host.read(event);
    if (!message) return;
    const reply: FrameMessages["reply"] =
      "failure" in message
        ? { error: message.failure }
        : await carryOut(message).then(
            (answer) => answer ?? {},
            (error: unknown) => ({ error: toFailure(error) }),
          );
    if (message.id !== undefined) host.send("reply", reply, message.id);
    else if (reply.error) host.send("error", reply.error);
  });
}

/** Passes the element's results on to the host. None of these events holds a sample of the ECG. */
export function reportToHost(host: HostLink, analyzer: EupneaAnalyzer): void {
  for (const type of ["estimate", "pause", "result", "measurement", "status"] as const) {
    analyzer.addEventListener(type, ({ detail }) => host.send(type, detail));
  }
  analyzer.addEventListener("error", ({ detail }) => host.send("error", toFailure(detail)));
}

function toFailure(error: unknown): Failure {
  const { code, message } = toEupneaError(error);
  return { code, message };
}
