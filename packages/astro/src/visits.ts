import { AsyncLocalStorage } from 'node:async_hooks'
import type { ServerResponse } from 'node:http'
import { basename } from 'node:path'
import { VITE_CLIENT } from 'unplugin-mau/internal/vite'
import type { HotPayload, ViteDevServer, WebSocketClient } from 'vite'

const DATA_MODULE = '\0astro:data-layer-content'
const CONNECTED = 'mau:visit'
/** Added to Vite's client, which is all that Astro's error page loads. */
const TELL_URL = `
for (const { name, workerStart } of performance.getEntriesByType('navigation'))
  createHotContext('/@mau/visit').send('${CONNECTED}', { url: workerStart > 0 ? '' : name })`

/** One load of a page. */
interface Visit {
  /** Whether pages have been told to reload since it began. */
  isOutdated: boolean
  error?: HotPayload
}

/**
 * Astro's server sends reloads and errors to whichever pages are connected at that moment. An entry's edit brings two
 * reloads, for its body and then for its data, so the second often finds the page still loading. This gives a page
 * what it has missed, and keeps a document's error to the pages that have it.
 */
class Visits {
  readonly #server: ViteDevServer
  readonly #latest = new Map<string, Visit>()
  /** Nothing for a page whose request is not known, as behind a service worker, or a proxy that changes URLs. */
  readonly #ofClient = new WeakMap<WebSocketClient, Visit | undefined>()
  readonly #current = new AsyncLocalStorage<Visit>()

  constructor(server: ViteDevServer) {
    this.#server = server
    server.ws.on(CONNECTED, ({ url }: { url?: unknown }, client) => this.#connect(client, String(url)))
    // These are one object since Vite 7.
    for (const channel of new Set([server.ws, server.hot])) {
      const send = channel.send.bind(channel) as (...message: unknown[]) => void
      channel.send = (...message: unknown[]) => void (this.#isForAll(message[0] as HotPayload) && send(...message))
    }
  }

  begin(url: string, response: ServerResponse): void {
    const visit: Visit = { isOutdated: false }
    this.#latest.set(pathOf(url), visit)
    // Astro sends the error from a listener to the response.
    const emit = response.emit.bind(response)
    response.emit = (event: string, ...args: unknown[]) => this.#current.run(visit, emit, event, ...args)
  }

  #connect(client: WebSocketClient, url: string): void {
    const visit = this.#latest.get(pathOf(url))
    this.#ofClient.set(client, visit)
    if (visit?.isOutdated) client.send({ type: 'full-reload' })
    else if (visit?.error) client.send(visit.error)
  }

  #isForAll(message: HotPayload): boolean {
    if (message.type === 'full-reload') for (const visit of this.#latest.values()) visit.isOutdated = true
    const visit = this.#current.getStore()
    if (!visit || message.type !== 'error' || message.err.name !== 'MauError') return true
    visit.error = message
    for (const client of this.#server.ws.clients)
      if (this.#ofClient.has(client) && (this.#ofClient.get(client) ?? visit) === visit) client.send(message)
    return false
  }
}

function pathOf(url: string): string {
  return url.replace(/^https?:\/\/[^/]*|#.*/g, '')
}

/**
 * What a request made of the collections' data is kept even if the data changed while it ran: in Astro 5 the result of
 * `getStaticPaths`, and in later versions the data's module. So such a request ends by telling of the change again.
 */
function dataGuard({ watcher, environments, ws }: ViteDevServer): (response: ServerResponse) => void {
  let latest: { store: string } | undefined
  let isRepeating = false
  watcher.on('change', (file) => {
    if (basename(file) !== 'data-store.json') return
    if (!isRepeating) latest = { store: file }
    // Astro's own invalidation is an HMR one, after which Vite still caches a load that was under way.
    for (const { moduleGraph } of Object.values(environments)) {
      const module = moduleGraph.getModuleById(DATA_MODULE)
      if (module) moduleGraph.invalidateModule(module)
    }
  })
  function repeat(store: string): void {
    isRepeating = true
    watcher.emit('change', store)
    isRepeating = false
    ws.send({ type: 'full-reload' })
  }
  return (response) => {
    const before = latest
    const end = response.end.bind(response) as (...args: unknown[]) => ServerResponse
    // Not its "close" event: Astro goes on rendering a page that the browser has given up on.
    response.end = (...args: unknown[]) => {
      if (latest && latest !== before) repeat(latest.store)
      return end(...args)
    }
  }
}

/** A Vite plugin that keeps the pages of Astro's development server up to date. */
export function visits() {
  return {
    name: 'astro-mau:visits',
    enforce: 'pre',
    apply: 'serve',
    configureServer(server: ViteDevServer) {
      const all = new Visits(server)
      const guardData = dataGuard(server)
      server.middlewares.use((request, response, next) => {
        if (request.headers.accept?.includes('text/html')) {
          guardData(response)
          all.begin(request.originalUrl ?? '', response)
        }
        next()
      })
    },
    transform: {
      filter: { id: VITE_CLIENT },
      handler: (code: string, id: string) =>
        VITE_CLIENT.test(id) && code.includes('createHotContext') ? { code: code + TELL_URL, map: null } : undefined,
    },
  }
}
