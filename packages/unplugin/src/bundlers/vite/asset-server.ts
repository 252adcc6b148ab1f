import { readFile } from 'node:fs/promises'
import { basename, relative } from 'node:path'
import { digestOf, withSlashes } from '@mau-js/compiler/internal/host'
import { lookup } from 'mrmime'
import type { Connect, ResolvedConfig } from 'vite'

/** Wherever it stands, since a framework may have taken the base off the URL. */
const KEY_IN_URL = /^[^?]*\/@mau\/(\w+)\//

function keyOf(file: string, { root }: ResolvedConfig): string {
  return digestOf(withSlashes(relative(root, file))).slice(0, 12)
}

export function servedUrlOf(file: string, config: ResolvedConfig): string {
  const { base, server } = config
  return `${server.origin ?? ''}${base.replace(/\/?$/, '/')}@mau/${keyOf(file, config)}/${encodeURIComponent(basename(file))}`
}

export function contentTypeOf(file: string): string {
  const type = lookup(file) ?? 'application/octet-stream'
  return type.startsWith('text/') ? `${type};charset=utf-8` : type
}

/** Serves the files that compiled documents publish, and no others. Vite would transform a stylesheet or a script. */
export class AssetServer {
  readonly #config: ResolvedConfig
  readonly #files = new Map<string, string>()

  constructor(config: ResolvedConfig) {
    this.#config = config
  }

  publish(files: readonly string[]): void {
    for (const file of files) this.#files.set(keyOf(file, this.#config), file)
  }

  readonly middleware: Connect.NextHandleFunction = async (request, response, next) => {
    const key = KEY_IN_URL.exec(request.url ?? '')?.[1]
    if (key === undefined) return next()
    const file = this.#files.get(key)
    const bytes = file && (await readFile(file).catch(() => undefined))
    if (!file || !bytes) return void response.writeHead(404).end()
    const headers = { ...this.#config.server.headers, 'content-type': contentTypeOf(file), 'cache-control': 'no-cache' }
    response.writeHead(200, headers).end(bytes)
  }
}
