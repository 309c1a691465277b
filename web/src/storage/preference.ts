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
