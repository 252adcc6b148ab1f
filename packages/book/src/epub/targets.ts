import { basename } from 'node:path'
import type { CustomTarget, DocumentContext, ViewContext } from '@mau-js/core'
import type { EpubOptions } from './options.ts'

async function make(context: DocumentContext, options: EpubOptions): Promise<Uint8Array> {
  return (await import('./make.ts')).makeEpub(context, options)
}

export function epubTarget(options: EpubOptions = {}): CustomTarget {
  return { extension: 'epub', build: (context) => make(context, options) }
}

export function epubView(options: EpubOptions = {}) {
  return async (context: ViewContext): Promise<string> => {
    // Opened anew, the document has its URLs as they are written, and not the site's.
    const epub = await make(await context.open(context.file, { target: 'epub' }), options)
    return context.publish(`${basename(context.file, '.mau')}.epub`, epub)
  }
}
