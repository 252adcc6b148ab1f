import { createHash } from 'node:crypto'
import { imageMeta } from 'image-meta'
import { giveIds } from './ids.ts'
import { parseHtml } from './read-html.ts'
import type { Resource } from './resource.ts'
import { standIn } from './stand-in.ts'
import { lostFrom } from './svg.ts'
import { validXhtml } from './xhtml.ts'
import { element, elementsIn, isElement, NAMESPACES, xmlFile } from './xml.ts'

/** Every reader shows these. */
const CORE = new Map(Object.entries({ gif: 'image/gif', jpg: 'image/jpeg', png: 'image/png' }))
const NEWER = new Map(Object.entries({ avif: 'image/avif', bmp: 'image/bmp', webp: 'image/webp' }))
const SVG = 'image/svg+xml'

const SELF_CLOSED = /<(?!br\b)([\w:.-]+)((?:\s+[^\s=<>]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*\/>/g

export interface Image extends Resource {
  /** What an SVG file had, and the e-book's copy has not. */
  lost?: string[]
}

/** The book's images, each once, named by their content. */
export class Images {
  readonly #byDigest = new Map<string, Image | undefined>()
  readonly resources: Resource[] = []

  /** Nothing if the bytes are no image. A file's extension is not trusted. */
  add(bytes: Uint8Array, alt: string): Image | undefined {
    const digest = createHash('sha256').update(bytes).digest('hex').slice(0, 12)
    if (!this.#byDigest.has(digest)) this.#byDigest.set(digest, this.#resourceOf(bytes, `image-${digest}`, alt))
    return this.#byDigest.get(digest)
  }

  #resourceOf(bytes: Uint8Array, id: string, alt: string): Image | undefined {
    const extension = typeOf(bytes)
    const type = CORE.get(extension) ?? NEWER.get(extension)
    if (!type) {
      const svg = svgFile(bytes)
      return svg && this.#kept({ id, path: `images/${id}.svg`, type: SVG, ...svg })
    }
    const resource = this.#kept({ id, path: `images/${id}.${extension}`, type, content: bytes })
    if (NEWER.has(extension)) {
      const text = element(
        'svg',
        { xmlns: NAMESPACES.svg, width: '600', height: '30' },
        element('text', { y: '20' }, alt),
      )
      resource.fallback = this.#kept({
        id: `${id}-text`,
        path: `images/${id}-text.svg`,
        type: SVG,
        content: xmlFile(text),
      }).id
    }
    return resource
  }

  #kept(resource: Image): Image {
    this.resources.push(resource)
    return resource
  }
}

/** The bytes of a `data:` URL. */
export function dataIn(url: string): Uint8Array | undefined {
  const [, isBase64, data] = /^\s*data:[^,]*?(;base64)?,(.*)$/is.exec(url) ?? []
  if (data === undefined) return undefined
  const bytes = Buffer.from(data)
    .toString('latin1')
    .replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))
  return Buffer.from(bytes, isBase64 ? 'base64' : 'latin1')
}

function typeOf(bytes: Uint8Array): string {
  try {
    return imageMeta(bytes).type ?? ''
  } catch {
    return ''
  }
}

function svgFile(bytes: Uint8Array): { content: string; lost: string[] } | undefined {
  const head = Buffer.from(bytes.subarray(0, 100)).toString('latin1')
  const text = new TextDecoder(/encoding=["'](?:iso-8859-1|windows-1252)/i.test(head) ? 'latin1' : 'utf-8').decode(
    bytes,
  )
  const start = text.replace(/<!--.*?-->/gs, (comment) => ' '.repeat(comment.length)).search(/<svg[\s>]/)
  if (start < 0 || !text.trimStart().startsWith('<')) return undefined
  // The parser of HTML forgives more than XML's, but lets no element in a `foreignObject` close itself.
  const [written] = parseHtml(text.slice(start).replace(SELF_CLOSED, '<$1$2></$1>'), () => undefined)
  const [svg] = validXhtml(written ? [written] : [])
  if (!isElement(written) || !isElement(svg)) return undefined
  const lost = lostFrom(written)
  const elements = elementsIn([svg])
  giveIds(elements)
  // In an image nothing can be clicked, and no other file is loaded.
  for (const node of elements) {
    const url = node.attributes['xlink:href'] ?? node.attributes.src ?? node.attributes.href
    if (url === undefined || (node.name !== 'a' && /^(?:#.|data:)/.test(url))) continue
    if (node.name !== 'a' && url !== '#') lost.push(`"${url}"`)
    Object.assign(node, standIn(node, url))
  }
  return { content: xmlFile(svg), lost }
}
