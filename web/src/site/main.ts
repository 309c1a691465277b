import "../element.ts";

/** Lets the first screen load before the rest of the site is fetched for offline use. */
function keepForOfflineUse(): void {
  navigator.serviceWorker?.register("./service-worker.js").catch((error: unknown): void => {
    console.warn("Eupnea will not be available offline.", error);
  });
}

if (import.meta.env.PROD) addEventListener("load", keepForOfflineUse);

// A file that just misses the analyzer must not make the browser leave the page to show it.
for (const type of ["dragover", "drop"])
  addEventListener(type, (event: Event): void => event.preventDefault());
