import type { Nitro } from './types.ts'

/** Whether Nitro answers this path itself. It does so before any page, even one that catches all. */
export function isServerRoute(path: string, { scannedHandlers, options }: Nitro): boolean {
  const handlers = [...scannedHandlers, ...options.handlers].filter(
    ({ middleware, method = 'get' }) => !middleware && method.toLowerCase() === 'get',
  )
  const proxied = Object.entries(options.routeRules).flatMap(([route, { proxy }]) => (proxy ? route : []))
  // The route for everything is the one that renders pages.
  const routes = [...handlers.flatMap(({ route }) => route ?? []), ...proxied].filter((route) => route !== '/**')
  return routes.some((route) => matches(segmentsOf(route), segmentsOf(path)))
}

function segmentsOf(path: string): string[] {
  return path.split('/').filter(Boolean)
}

function matches([wanted, ...pattern]: string[], [given, ...path]: string[]): boolean {
  if (wanted?.startsWith('**')) return given !== undefined || wanted === '**'
  if (wanted === undefined || given === undefined) return wanted === given
  return (wanted === given || /^[:*]/.test(wanted)) && matches(pattern, path)
}
