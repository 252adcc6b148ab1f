import { dirname, parse, resolve } from 'node:path'
import { react } from '@mau-js/compiler/internal/frameworks'
import type { Route, Router } from '@mau-js/compiler/internal/host'
import { realPath } from '@mau-js/core/internal/files'
import type { ResolvedConfig, ViteDevServer } from 'vite'
import type { Integration } from '../bundlers/vite/integration.ts'
import { ResourceRoutes, type RouteFile } from './resource-routes.ts'
import { HAS_PARAMETERS, NOT_A_PAGE, pathOf } from './routes.ts'

interface RouteEntry {
  id: string
  file: string
  parentId?: string
  path?: string
  index?: boolean
}

interface Context {
  reactRouterConfig: { appDirectory: string; basename: string; routes: Record<string, RouteEntry> }
}

const ROUTER: Router = {
  links: (runtime) => `import { useInRouterContext as _useInRouter, useNavigate as _useNavigate } from 'react-router'
import { linksWith as _linksWith } from ${runtime('routers/react-router.js')}
const _Links = /*@__PURE__*/_linksWith(_useNavigate, _useInRouter)`,
}

/** A route's own tags replace those of the route around it, so a document with no title keeps those. */
const META = `export const meta = ({ matches }) => {
  const { title, metadata: { description } } = handle
  if (title === undefined) return matches.at(-2)?.meta ?? []
  return [{ title }, ...typeof description === 'string' ? [{ name: 'description', content: description }] : []]
}`
const HANDLE = 'export const handle = { title, metadata, toc }'
/** The router keeps a route's first exports, so an edit changes that same object, and has the router read it again. */
const HOT_HANDLE = `const _handle = { title, metadata, toc }
export const handle = import.meta.hot?.data ? import.meta.hot.data.handle ??= _handle : _handle
if (JSON.stringify(handle) !== JSON.stringify(_handle)) {
  Object.assign(handle, _handle)
  globalThis.__reactRouterDataRouter?.revalidate()
}`

/** React Router reads a route's file itself, and has a second Vite transform it, only to learn what it exports. */
const EXPORTS_ONLY: Integration = {
  host: () => ({}),
  standIn: 'export const handle = {}\nexport const meta = () => []\nexport default function Route() {}\n',
}

export async function reactRouter(config: ResolvedConfig): Promise<Integration> {
  const context = (config as { __reactRouterPluginContext?: Context }).__reactRouterPluginContext
  if (!context) return EXPORTS_ONLY
  const { appDirectory, basename, routes } = context.reactRouterConfig

  const urls = new Map<string, Route>()
  const matched: RouteFile[] = []
  for (const route of Object.values(routes)) {
    const path = resolve(appDirectory, route.file)
    const file = realPath(path) ?? path
    const segments = segmentsOf(route, routes)
    // One file may serve several routes.
    if (typeof urls.get(file) !== 'string') urls.set(file, urlOf(segments))
    // A layout without a path is no end for a link, and an index goes before the route around it.
    if (route.index) matched.unshift({ path: `/${segments.join('/')}`, file })
    else if (route.path) matched.push({ path: `/${segments.join('/')}`, file })
  }
  const resources = await ResourceRoutes.among(matched, config.root)
  const isRoute = (file: string) => urls.has(realPath(file) ?? file)

  return {
    host: () => ({
      base: basename,
      publicBase: config.base === basename ? undefined : config.base,
      framework: react,
      router: {
        ...ROUTER,
        isRoute,
        needsPageLoad: (href, from) => resources.mayBeLinkedBy(href, urls.get(from)),
        routeExports: `${config.command === 'serve' ? HOT_HANDLE : HANDLE}\n${META}`,
      },
      isPage: isRoute,
      routeOf: ({ file, byOption }) => byOption() ?? urls.get(realPath(file) ?? file) ?? NOT_A_PAGE,
    }),
    configureServer(server) {
      keepDocumentsFromItsHmr(server, routes)
      server.watcher.on('change', (file) => {
        resources.forget(file)
        // React Router tells other plugins of the routes once, at the start.
        if (dirname(file) === resolve(appDirectory) && parse(file).name === 'routes') server.restart()
      })
    },
  }
}

/**
 * Told of a route's edit, React Router's client expects the module to have registered itself, as only JSX does. It
 * would then throw at each later edit, before Fast Refresh has run.
 */
function keepDocumentsFromItsHmr({ hot }: ViteDevServer, routes: Record<string, RouteEntry>): void {
  const send = hot.send.bind(hot) as (...message: unknown[]) => void
  hot.send = (...message: unknown[]) => {
    const { event, data } = message[0] as { event?: string; data?: { route?: { id: string } | null } }
    const isDocument = event === 'react-router:hmr' && routes[data?.route?.id ?? '']?.file.endsWith('.mau')
    if (!isDocument) send(...message)
  }
}

function segmentsOf(route: RouteEntry, routes: Record<string, RouteEntry>): string[] {
  const segments: string[] = []
  for (let step: RouteEntry | undefined = route; step; step = routes[step.parentId ?? '']) {
    segments.unshift(...(step.path ?? '').split('/'))
    if (step.path?.startsWith('/')) break
  }
  return segments.filter((segment) => segment !== '')
}

function urlOf(segments: string[]): Route {
  const required = segments.filter((segment) => !segment.endsWith('?'))
  if (required.some((segment) => /^[:*]/.test(segment))) return HAS_PARAMETERS
  return pathOf(required)
}
