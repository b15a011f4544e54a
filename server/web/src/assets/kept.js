// Work that has not been sent, kept in the browser so that Back or a reload does not lose it: what was
// typed in a field with `data-draft`, for this tab, and files that wait for an answer.
//
// It is patient data. It goes when its account signs out or another signs in, and a file after 12 hours.

import { all, one } from "./dom.js";

/** @typedef {{key: string, account: string, at: number} & Record<string, any>} KeptFile */

export const ACCOUNT = one("meta[name=account]", HTMLMetaElement).content;
const FILE_LIFE_MS = 12 * 3600 * 1000;
const FILES = "files";

/** @param {ParentNode} within */
const draftFields = (within) => [...all("textarea[data-draft]", HTMLTextAreaElement, within), ...all("input[data-draft]", HTMLInputElement, within)];
const keyOf = (/** @type {HTMLElement} */ field) => `tacho ${ACCOUNT} ${field.dataset.draft}`;

export function restoreDrafts() {
  for (const field of draftFields(document)) {
    const draft = sessionStorage.getItem(keyOf(field));
    if (draft === null || draft === field.value) continue;
    field.value = draft;
    field.closest("details")?.setAttribute("open", "");
  }
}

/** @param {ParentNode} within */
export function dropDrafts(within) {
  draftFields(within).forEach((field) => sessionStorage.removeItem(keyOf(field)));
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
  return withFiles((store) => store.put({ ...facts, key, account: ACCOUNT, at: Date.now() })).then(() => true, () => false);
}

/** @param {string} key */
export function dropFile(key) {
  return withFiles((store) => store.delete(key)).catch(() => {});
}

/** Drops the files that are old or another account's, and gives the rest. */
export async function keptFiles() {
  /** @type {KeptFile[]} */
  const found = await withFiles((store) => store.getAll()).catch(() => []);
  const isOwn = (/** @type {KeptFile} */ { account, at }) => account === ACCOUNT && Date.now() - at < FILE_LIFE_MS;
  await Promise.all(found.filter((file) => !isOwn(file)).map(({ key }) => dropFile(key)));
  return found.filter(isOwn);
}

export function forgetAll() {
  sessionStorage.clear();
  return withFiles((store) => store.clear()).catch(() => {});
}

export function listen() {
  Object.keys(sessionStorage).filter((key) => !key.startsWith(`tacho ${ACCOUNT} `)).forEach((key) => sessionStorage.removeItem(key));
  keptFiles();
  document.addEventListener("input", ({ target }) => {
    const field = draftFields(document).find((each) => each === target);
    if (!field) return;
    if (field.value === field.defaultValue) sessionStorage.removeItem(keyOf(field));
    else sessionStorage.setItem(keyOf(field), field.value);
  });
}
