// The service worker, which keeps the site for use offline. Each release has a cache of its own.
//
// A release's scripts and its wasm modules have their content's hash in their names, so the files of two releases never
// mix. Only the newest cache holds the page itself. An older one stays for as long as a tab may still run that release,
// because a tab starts workers from its files at any time, and the server no longer has them.

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const home = scope.registration.scope;
/** Other sites on this host, and other copies of this one, share the caches. */
const prefix = `loopfold ${home} `;
/** How long a page waits for a network that neither answers nor fails, in milliseconds. */
const patience = 4000;

/** The names of this site's caches, the newest first. */
async function releases() {
  return (await caches.keys()).filter((name) => name.startsWith(prefix)).reverse();
}

/**
 * The files that a page needs: those of its links and scripts, and the fonts of its styles.
 * @param {string} page
 */
function filesOf(page) {
  const found = page.matchAll(/(?:href|src)="\.\/([^"]+)"|url\("([\w.-]+)"\)/g);
  return [...new Set(Array.from(found, ([, linked, styled]) => linked ?? styled))];
}

/** Stores the release that the server has now, and returns the name of its cache. */
async function storeRelease() {
  const page = await fetch(home, { cache: "no-cache" });
  const text = await page.clone().text();
  const files = filesOf(text);
  if (!page.ok || files.length === 0) throw new Error("the server did not answer with the page");

  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  const name = prefix + new Uint32Array(digest).join("-");
  const cache = await caches.open(name);
  if (!(await cache.match(home))) {
    await cache.addAll(files);
    // The page goes in last, so a cache that has it is complete.
    await cache.put(home, page);
  }
  return name;
}

/**
 * Drops the releases that no tab can be running. What other tabs run is unknown, so while there are any, all stay.
 * @param {string} newest the cache of the release that the server has
 * @param {unknown} running the addresses of the files that the asking tab runs; a tab of an early release gives only one
 */
async function dropOthers(newest, running) {
  const windows = await scope.clients.matchAll({ type: "window", includeUncontrolled: true });
  const tabs = windows.filter((tab) => tab.url.startsWith(home));
  const stored = await Promise.all([running].flat().map((file) => caches.match(String(file), { cacheName: newest })));
  const isNewestRunning = tabs.length === 1 && stored.every(Boolean);
  for (const name of (await releases()).filter((other) => other !== newest)) {
    await (isNewestRunning ? caches.delete(name) : (await caches.open(name)).delete(home));
  }
}

/** @param {RequestInfo} request */
async function findStored(request) {
  for (const cacheName of await releases()) {
    const stored = await caches.match(request, { cacheName });
    if (stored) return stored;
  }
  return undefined;
}

/**
 * The page comes from the network if it can, so that a new release shows at once.
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function answer(request) {
  const path = request.url.split(/[?#]/)[0];
  const isPage = path === home || path === `${home}index.html`;
  const stored = await findStored(isPage ? home : request);
  if (!stored) return fetch(request);
  if (!isPage) return stored;

  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, patience, stored));
  const fresh = fetch(request, { cache: "no-cache" }).then((response) => (response.status < 400 ? response : stored));
  return Promise.race([fresh.catch(() => stored), late]);
}

scope.addEventListener("install", () => void scope.skipWaiting());
scope.addEventListener("activate", (event) => event.waitUntil(scope.clients.claim()));
// Each visit sends a message once it has loaded. Offline there is nothing newer to store.
scope.addEventListener("message", (event) => {
  const stored = storeRelease().then((newest) => dropOthers(newest, event.data));
  event.waitUntil(stored.catch(() => {}));
});
scope.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(answer(event.request));
});
