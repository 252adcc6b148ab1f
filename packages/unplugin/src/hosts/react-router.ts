import { dirname, parse, resolve } from 'node:path'
import { react } from '@mau-js/compiler/internal/frameworks'
import type { Route, Router } from '@mau-js/compiler/internal/host'
import { realPath } from '@mau-js/core/internal/files'
import type { ResolvedConfig } from 'vite'
import type { Integration } from '../bundlers/vite/integration.ts'
import { HAS_PARAMETERS, NOT_A_PAGE, pathOf } from './routes.ts'

interface RouteEntry {
  id: string
  file: string
  parentId?: string
  path?: string
}

interface Context {
  reactRouterConfig: { appDirectory: string; basename: string; routes: Record<string, RouteEntry> }
}

const ROUTER: Router = {
  links: (runtime) => `import { useInRouterContext as _useInRouter, useNavigate as _useNavigate } from 'react-router'
import { linksWith as _linksWith } from ${runtime('routers/react-router.js')}
const _Links = /*@__PURE__*/_linksWith(_useNavigate, _useInRouter)`,
  // A route's own tags replace those of the route around it, so a document with no title keeps those.
  routeExports: `export const handle = { title, metadata, toc }
export const meta = ({ matches }) => title === undefined ? matches.at(-2)?.meta ?? []
  : [{ title }, ...typeof metadata.description === 'string' ? [{ name: 'description', content: metadata.description }] : []]`,
}

/** React Router reads a route's file itself, and has a second Vite transform it, only to learn what it exports. */
const EXPORTS_ONLY: Integration = {
  host: () => ({}),
  standIn: 'export const handle = {}\nexport const meta = () => []\nexport default function Route() {}\n',
}

export function reactRouter(config: ResolvedConfig): Integration {
  const context = (config as { __reactRouterPluginContext?: Context }).__reactRouterPluginContext
  if (!context) return EXPORTS_ONLY
  const { appDirectory, basename, routes } = context.reactRouterConfig

  const urls = new Map<string, Route>()
  for (const route of Object.values(routes)) {
    const path = resolve(appDirectory, route.file)
    const file = realPath(path) ?? path
    // One file may serve several routes.
    if (typeof urls.get(file) !== 'string') urls.set(file, urlOf(route, routes))
  }
  const isRoute = (file: string) => urls.has(realPath(file) ?? file)

  return {
    host: () => ({
      base: basename,
      framework: react,
      router: { ...ROUTER, isRoute },
      isPage: isRoute,
      routeOf: ({ file, byOption }) => byOption() ?? urls.get(realPath(file) ?? file) ?? NOT_A_PAGE,
    }),
    configureServer(server) {
      // React Router tells other plugins of the routes once, at the start.
      server.watcher.on('change', (file) => {
        if (dirname(file) === resolve(appDirectory) && parse(file).name === 'routes') server.restart()
      })
    },
  }
}

function urlOf(route: RouteEntry, routes: Record<string, RouteEntry>): Route {
  const segments: string[] = []
  for (let step: RouteEntry | undefined = route; step; step = routes[step.parentId ?? '']) {
    segments.unshift(...(step.path ?? '').split('/'))
    if (step.path?.startsWith('/')) break
  }
  const required = segments.filter((segment) => segment !== '' && !segment.endsWith('?'))
  if (required.some((segment) => /^[:*]/.test(segment))) return HAS_PARAMETERS
  return pathOf(required)
}
