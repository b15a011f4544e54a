// Work that has not been sent, kept in the browser so that Back or a reload does not lose it: what was
// typed in a field with `data-draft`, for this tab, and files that wait for an answer.
//
// It is patient data. Drafts go when their account signs out or another signs in, and files once the
// sign-in page shows (see signed-out.js). `data-draft` lists the field's name, and any that it had before.

import { all, one } from "./dom.js";

/** @typedef {{key: string, account: string} & Record<string, any>} KeptFile */

const ACCOUNT = one("meta[name=account]", HTMLMetaElement).content;
const FILES = "files";

/** @param {ParentNode} within */
const draftFields = (within) => [...all("textarea[data-draft]", HTMLTextAreaElement, within), ...all("input[data-draft]", HTMLInputElement, within)];
const keysOf = (/** @type {HTMLElement} */ field) => (field.dataset.draft ?? "").split(",").map((name) => `tacho ${ACCOUNT} ${name}`);
const drop = (/** @type {HTMLElement} */ field) => keysOf(field).forEach((key) => sessionStorage.removeItem(key));

export function restoreDrafts() {
  for (const field of draftFields(document)) {
    const draft = keysOf(field).map((key) => sessionStorage.getItem(key)).find((text) => text !== null);
    if (draft === undefined || draft === field.value) continue;
    field.value = draft;
    field.closest("details")?.setAttribute("open", "");
  }
}

/** @param {ParentNode} within */
export function dropDrafts(within) {
  draftFields(within).forEach(drop);
}

/**
 * @template T
 * @param {(store: IDBObjectStore) => IDBRequest<T>} use
 * @returns {Promise<T>} Once it is stored.
 */
function withFiles(use) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("tacho");
    opening.onupgradeneeded = () => opening.result.createObjectStore(FILES, { keyPath: "key" });
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      const transaction = opening.result.transaction(FILES, "readwrite");
      transaction.onabort = () => reject(transaction.error);
      const request = use(transaction.objectStore(FILES));
      transaction.oncomplete = () => resolve(request.result);
      opening.result.close();
    };
  });
}

/**
 * @param {string} key
 * @param {object} facts
 * @returns {Promise<boolean>} False if the browser has no room, or does not allow it.
 */
export function keepFile(key, facts) {
  return withFiles((store) => store.put({ ...facts, key, account: ACCOUNT })).then(() => true, () => false);
}

/** @param {string} key */
export function dropFile(key) {
  return withFiles((store) => store.delete(key)).catch(() => {});
}

export async function keptFiles() {
  /** @type {KeptFile[]} */
  const found = await withFiles((store) => store.getAll()).catch(() => []);
  return found.filter(({ account }) => account === ACCOUNT);
}

export function listen() {
  Object.keys(sessionStorage).filter((key) => !key.startsWith(`tacho ${ACCOUNT} `)).forEach((key) => sessionStorage.removeItem(key));
  document.addEventListener("input", ({ target }) => {
    const field = draftFields(document).find((each) => each === target);
    if (!field) return;
    drop(field);
    if (field.value !== field.defaultValue) sessionStorage.setItem(keysOf(field)[0], field.value);
  });
}
