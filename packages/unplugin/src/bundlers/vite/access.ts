import { type Host, withSlashes } from '@mau-js/compiler/internal/host'
import { realPath } from '@mau-js/core/internal/files'
import picomatch from 'picomatch'
import type { Environment, ResolvedConfig, ViteDevServer } from 'vite'

/** Vite applies `server.fs` only to the files that it loads itself. A file that we leave to it gets its 403. */
export async function mayBeServed(file: string, server: ViteDevServer, environment?: Environment): Promise<boolean> {
  const path = withSlashes(realPath(file) ?? file)
  if (environment) return (await import('vite')).isFileLoadingAllowed(environment.config, path)

  // Vite 5 is often a framework's own copy, and not the one that we would import.
  const { strict, allow, deny } = server.config.server.fs
  const { safeModulesPath: imported } = server.moduleGraph as { safeModulesPath?: Set<string> }
  const isAllowed = imported?.has(path) || allow.some((folder) => `${path}/`.startsWith(folder.replace(/\/?$/, '/')))
  return !strict || (isAllowed && !matcherOf(deny)(path))
}

/** The core refuses these files itself, and knows that `.env.example` is no secret. */
const LEFT_TO_CORE = ['.env', '.env.*']

/** What `server.fs.deny` keeps from the browser must not reach it inside a document. */
export function denyOf({ command, server: { fs } }: ResolvedConfig): Host['deny'] {
  if (command !== 'serve' || !fs.strict) return undefined
  const isDenied = matcherOf(fs.deny.filter((glob) => !LEFT_TO_CORE.includes(glob)))
  return (file) => (isDenied(withSlashes(file)) ? `Vite's "server.fs.deny" lists it` : undefined)
}

function matcherOf(globs: string[]): (path: string) => boolean {
  const anywhere = globs.map((glob) => (glob.includes('/') ? glob : `**/${glob}`))
  return picomatch(anywhere, { nocase: true, dot: true })
}
