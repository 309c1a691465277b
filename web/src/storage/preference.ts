/** In localStorage, and only while the user has turned storage off. */
const KEY = "eupnea.v1.storage";

/** Stands in where the browser refuses localStorage. */
let fallback: boolean | undefined;

export function storageWanted(): boolean {
  try {
    return fallback ?? localStorage.getItem(KEY) !== "off";
  } catch {
    return true;
  }
}

export function setStorageWanted(wanted: boolean): void {
  try {
    if (wanted) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, "off");
    fallback = undefined;
  } catch {
    fallback = wanted;
  }
}

const DEVICE_KEY = "eupnea.v1.device";
const PLAN_KEY = "eupnea.v1.pacer";

/** The id of the device that was last connected, if that is known. */
export function lastDevice(): string | null {
  try {
    return localStorage.getItem(DEVICE_KEY);
  } catch {
    return null;
  }
}

export function rememberDevice(id: string): void {
  try {
    localStorage.setItem(DEVICE_KEY, id);
  } catch {
    // The list of devices then keeps its usual order.
  }
}

/** The settings of the last paced session, as they were remembered, or null. */
export function lastPlan(): unknown {
  try {
    return JSON.parse(localStorage.getItem(PLAN_KEY) ?? "null");
  } catch {
    return null;
  }
}

export function rememberPlan(plan: object): void {
  try {
    localStorage.setItem(PLAN_KEY, JSON.stringify(plan));
  } catch {
    // The next visit then starts from the usual settings.
  }
}
