/**
 * Keeps the screen on until the signal aborts. The browser drops the lock whenever the tab is hidden, and Safari
 * grants it only at a tap, so it is asked for at each tap until it is held.
 */
export function stayAwake(signal: AbortSignal): void {
  let lock: WakeLockSentinel | undefined;
  const request = async (): Promise<void> => {
    if (document.visibilityState !== "visible" || (lock && !lock.released)) return;
    try {
      const granted = await navigator.wakeLock.request("screen");
      lock = granted;
      if (signal.aborted) await granted.release();
      else signal.addEventListener("abort", () => void granted.release());
    } catch {
      // There is no such lock in this browser or frame, or the battery is low. The recording goes on.
    }
  };
  document.addEventListener("visibilitychange", request, { signal });
  document.addEventListener("click", request, { signal, capture: true });
  void request();
}
