import { json } from 'node:stream/consumers'
import type { Project } from '@mau-js/compiler/internal/host'
import type { Click } from '@mau-js/compiler/internal/source-marks'
import type { Connect, ViteDevServer } from 'vite'
import { mayBeServed } from './access.ts'
import { listenForAltClick } from './alt-click-client.ts'
import type { Hmr } from './hmr.ts'

/** Every page of a dev server loads it, also one that a framework renders and that imports no document. */
export const VITE_CLIENT = /\/dist\/client\/client\.mjs(?:\?|$)/

/** Opens the editor where a clicked text was written. The page stays as a build has it: the server is asked on a click. */
export class AltClick {
  readonly #project: Project
  readonly #server: ViteDevServer
  readonly #hmr: Hmr

  constructor(project: Project, server: ViteDevServer, hmr: Hmr) {
    this.#project = project
    this.#server = server
    this.#hmr = hmr
  }

  async addTo(client: string) {
    const isVites = client.includes('createHotContext')
    if (!isVites || !(await this.#isOn())) return undefined
    return { code: `${client}\n;(${listenForAltClick})(import.meta.url)\n`, map: null }
  }

  readonly middleware: Connect.NextHandleFunction = async (request, response, next) => {
    if (request.method !== 'POST' || !request.url?.endsWith('/@mau/locate') || !(await this.#isOn())) return next()
    const click = await json(request).catch(() => undefined)
    if (!isClick(click)) return void response.writeHead(400).end()
    try {
      const place = await this.#placeOf(click)
      response.writeHead(place ? 200 : 204, { 'content-type': 'text/plain;charset=utf-8' }).end(place)
    } catch (error) {
      next(error)
    }
  }

  async #isOn(): Promise<boolean> {
    // An error in the config is reported with the first document.
    const snapshot = await this.#project.setup().catch(() => undefined)
    return snapshot?.config.bundler.openInEditor !== false
  }

  async #placeOf(click: Click): Promise<string | undefined> {
    const { locate } = await import('@mau-js/compiler/internal/source-marks')
    const place = await locate(click, this.#hmr.pages(), this.#project)
    const isAllowed = place && (await mayBeServed(place.file, this.#server, this.#server.environments?.client))
    return isAllowed ? `${place.file}:${place.line}:1` : undefined
  }
}

function isClick(value: unknown): value is Click {
  const { pieces, near } = (value ?? {}) as Partial<Click>
  const hasPieces = Array.isArray(pieces) && pieces.every((piece) => typeof piece === 'string')
  return hasPieces && Array.isArray(near) && near.every(Number.isInteger)
}
