// The server keeps nothing, so the browser's own database keeps the work.

const SHELF = "kept";

/** @type {<T>(request: IDBRequest<T>) => Promise<T>} */
const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** @type {Promise<IDBDatabase> | undefined} */
let database;

function open() {
  const request = indexedDB.open("rondo");
  request.onupgradeneeded = () => request.result.createObjectStore(SHELF);
  return resultOf(request);
}

/** @type {<K extends keyof State>(key: K) => Promise<State[K] | undefined>} */
export async function recall(key) {
  const opened = await (database ??= open());
  return resultOf(opened.transaction(SHELF).objectStore(SHELF).get(key));
}

/** Ends when the parts are safely written.
 * @type {(parts: Partial<State>) => Promise<void>} */
export async function keep(parts) {
  const transaction = (await (database ??= open())).transaction(SHELF, "readwrite");
  for (const [key, value] of Object.entries(parts)) transaction.objectStore(SHELF).put(value, key);
  await new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
}
