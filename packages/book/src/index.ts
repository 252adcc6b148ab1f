import { definePlugin, type Plugin } from '@mau-js/core'
import manifest from '../package.json' with { type: 'json' }

export type BookOptions = Record<string, unknown>

export default function book(options: BookOptions = {}): Plugin {
  return definePlugin({
    name: 'book',
    version: manifest.version,
    options,
    targets: {},
    views: {},
  })
}
