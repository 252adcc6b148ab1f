import type { DocumentLoader, Loader } from 'unplugin-mau/internal/webpack'
import { type InputMap, run } from '../run.ts'
import { requireUnseen } from '../unseen.ts'
import type { Site } from './host.ts'

const next: typeof import('./host.ts') = requireUnseen('./next-host.js')
const sites = new Map<string, Pick<DocumentLoader, 'load'>>()

export default function nextLoader(this: Loader, source: Buffer, map?: InputMap): void {
  const stylesheet = next.linkedStylesheet(this)
  if (stylesheet) return void this.callback(null, stylesheet)
  const site = this.getOptions() as Site
  const key = JSON.stringify([this.rootContext, site])
  const documents = sites.get(key) ?? next.nextDocuments(site, this.rootContext)
  sites.set(key, documents)
  run(documents, this, source, map)
}

export const raw = true
