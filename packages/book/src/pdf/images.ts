import { dirname, posix, relative, sep } from 'node:path'
import type { Node, NodeOf } from '@mau-js/core'
import { decodeXML } from 'entities/decode'
import { imageMeta } from 'image-meta'
import type { WrittenUrl } from '../print/book.ts'
import type { Printer } from './printer.ts'
import { content, expression, optional, string } from './syntax.ts'

const TYPES = new Map(Object.entries({ png: 'png', jpg: 'jpeg', gif: 'gif', webp: 'webp', svg: 'svg+xml' }))
const FORMATS = 'Only PNG, JPEG, GIF, WebP, SVG and PDF files can be printed'
/** These may be too large to read. */
const PLAYED = /\.(?:mp[34]|m4[av]|web[ma]|og[gva]|mov|wav|flac)$/i
const SIZE = /^(\d{1,5}(?:\.\d+)?)(%|px|pt|mm|cm|in|r?em)?$/
const POINTS = { px: 0.75, pt: 1, mm: 2.835, cm: 28.35, in: 72, em: 11, rem: 11 }
const DATA_URL = /^data:[^,]*?(;base64)?,(.*)$/is
const NESTED_IMAGE = /(<(?:\w+:)?(?:image|feImage)\b(?:"[^"]*"|'[^']*'|[^<>"'])*>)/g
const HREF = /(\s(?:\w+:)?href\s*=\s*)(?:"([^"]*)"|'([^']*)')/g

interface Picture {
  bytes: Uint8Array
  type: string
  /** In pixels. */
  width?: number | undefined
  height?: number | undefined
}

interface Showing {
  alt: string | null | undefined
  width?: string | null | undefined
  height?: string | null | undefined
}

export function image(node: NodeOf<'macro-image' | 'include-image'>, printer: Printer, title?: string): string {
  const { width, height } = node.type === 'macro-image' ? node : node.attributes.kwargs
  return imageAt({ url: node.uri, position: node.position }, { alt: node.altText || title, width, height }, printer)
}

/** Gives Typst's code for the image, or for a box with its description. */
export function imageAt(written: WrittenUrl, showing: Showing, printer: Printer): string {
  const name = showing.alt || (DATA_URL.test(written.url) ? '…' : written.url)
  const standIn = expression('missing-image', {}, content(printer.prose(name, written)))
  const picture = read(written, printer)
  return picture ? shown(picture, showing, standIn, written, printer) : standIn
}

/** An SVG that was made for a page, whose colours may be CSS that only a browser knows. */
export function drawing(svg: string, node: NodeOf<'engine'>, printer: Printer): string {
  const printable = svg
    .replace(/^\s*<svg(?![^>]*\sxmlns=)/, '<svg xmlns="http://www.w3.org/2000/svg"')
    .replace(/var\(--mau-page,[^"]*/g, '#fff')
    .replace(/color-mix\(in srgb, \S+ (\d+)%, [^)]*\)/g, (_mix, ink: string) => grey(Number(ink)))
  const alt = decodeXML(/^\s*<svg[^>]* aria-label="([^"]*)"/.exec(svg)?.[1] ?? node.engine)
  const bytes = withNestedImages(Buffer.from(printable), undefined, node, printer)
  const standIn = expression('missing-image', {}, content(printer.prose(alt, node)))
  const { width, height } = node.attributes.kwargs
  return shown({ ...measured(bytes), bytes, type: 'svg' }, { alt, width, height }, standIn, node, printer)
}

function grey(ink: number): string {
  const level = Math.round(255 - ink * 2.3)
  return `rgb(${level},${level},${level})`
}

function read(written: WrittenUrl, printer: Printer): Picture | undefined {
  const { manuscript, chapter } = printer
  const refuse = (reason: string) =>
    void printer.warn(written, 'unprintable-image', `${reason}, so this image is shown as text.`)
  const [, isBase64, data] = DATA_URL.exec(written.url) ?? []
  if (data === undefined && chapter.context.safe) return refuse('No file is read while the option "safe" is on')
  const file = data === undefined ? manuscript.book.locate(written, chapter) : undefined
  if (data === undefined && file === undefined) return undefined
  if (file && PLAYED.test(file)) return refuse(FORMATS)
  const bytes = file
    ? chapter.context.readBytes(file, written)
    : Buffer.from(unescapeUrl(data ?? ''), isBase64 ? 'base64' : 'utf8')
  const picture = { ...measured(bytes), bytes }
  if (picture.type === 'svg') return { ...picture, bytes: withNestedImages(bytes, file, written, printer) }
  return picture.type === 'pdf' || TYPES.has(picture.type) ? picture : refuse(FORMATS)
}

function measured(bytes: Uint8Array): Omit<Picture, 'bytes'> {
  const start = Buffer.from(bytes.subarray(0, 4096)).toString('latin1')
  if (start.startsWith('%PDF-')) return { type: 'pdf' }
  try {
    const { type = '', width, height, orientation = 1 } = imageMeta(bytes)
    return orientation > 4 ? { type, width: height, height: width } : { type, width, height }
  } catch {
    return { type: /<svg[\s>]/.test(start) ? 'svg' : '' }
  }
}

/** Typst would read the images that an SVG names by itself, wherever they are. */
function withNestedImages(
  svg: Uint8Array,
  file: string | undefined,
  { position }: Pick<Node, 'position'>,
  printer: Printer,
): Uint8Array {
  const folder = file ? relative(dirname(position.file), dirname(file)).replaceAll(sep, '/') : ''
  const embed = (attribute: string, start: string, double?: string, single?: string) => {
    const url = decodeXML(double ?? single ?? '').trim()
    if (/^(?:data:|#)/i.test(url)) return attribute
    const written = { url: /^(?:[a-z]+:|\/)/i.test(url) ? url : posix.join(folder, url), position }
    const found = printer.manuscript.book.locate(written, printer.chapter)
    const bytes = found === undefined ? undefined : printer.chapter.context.readBytes(found, written)
    return bytes ? `${start}"${dataUrl({ ...measured(bytes), bytes })}"` : ''
  }
  const text = Buffer.from(svg).toString('latin1')
  return Buffer.from(
    text.replace(NESTED_IMAGE, (tag) => tag.replace(HREF, embed)),
    'latin1',
  )
}

function shown(picture: Picture, showing: Showing, standIn: string, node: Pick<Node, 'position'>, printer: Printer) {
  const { manuscript } = printer
  const origin = printer.origin(node)
  if (picture.type === 'svg') {
    const labels = Buffer.from(picture.bytes)
      .toString()
      .match(/<text[\s>].*?<\/text>/gs)
    // Only a browser draws it. Some tools add the same words as plain SVG.
    if (!labels && Buffer.from(picture.bytes).includes('<foreignObject'))
      printer.warn(node, 'unprintable-image', 'This SVG holds HTML in a foreignObject, which is left out of the PDF.')
    manuscript.noteText(decodeXML(labels?.join('').replace(/<[^>]*>/g, '') ?? ''), origin)
  }
  const [width, height] = [lengthOf(showing.width), lengthOf(showing.height)]
  const own = picture.width ? `${picture.width * POINTS.px}pt` : undefined
  const named = { width: width ?? (height ? undefined : own), height, alt: optional(string, showing.alt) }
  const path = `/image-${manuscript.fragile.length + 1}.${picture.type}`
  if (!manuscript.isSelfContained) manuscript.files.set(path, picture.bytes)
  const data = manuscript.isSelfContained ? embedded(picture) : string(path)
  return manuscript.define({ ...origin, kind: 'image', code: expression('picture', named, data), standIn })
}

/** Typst has no quick way to write bytes in its source, but reads a data URL within an SVG. */
function embedded(picture: Picture): string {
  const { type, bytes, width, height } = picture
  if (type === 'pdf') return `bytes((${bytes.join(',')}))`
  const size = `width="${width}" height="${height}"`
  const svg =
    type === 'svg'
      ? Buffer.from(bytes).toString()
      : `<svg xmlns="http://www.w3.org/2000/svg" ${size}><image ${size} href="${dataUrl(picture)}"/></svg>`
  return `bytes(${string(svg)})`
}

function dataUrl({ type, bytes }: Picture): string {
  return `data:image/${TYPES.get(type)};base64,${Buffer.from(bytes).toString('base64')}`
}

function lengthOf(size: string | null | undefined): string | undefined {
  const [, amount, unit = 'px'] = SIZE.exec(size ?? '') ?? []
  if (!Number(amount)) return undefined
  return unit === '%' ? `${Number(amount)}%` : `${(Number(amount) * POINTS[unit as keyof typeof POINTS]).toFixed(2)}pt`
}

function unescapeUrl(url: string): string {
  try {
    return decodeURIComponent(url)
  } catch {
    return url
  }
}
