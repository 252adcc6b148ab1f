import type { Rendering } from '../../render/rendering.ts'
import { decoded, isHarmless } from '../../render/urls.ts'
import { sizeOf } from '../../tree/attributes.ts'
import type { HeaderLinkNode, ImageNode, InlineImageNode, LinkNode, Node, StyleNode } from '../../tree/nodes.ts'
import { isOutside } from '../outside-files.ts'
import { perRendering } from '../per-rendering.ts'
import { textOfHtml } from '../raw-html.ts'
import { inside, linkText } from '../structure.ts'
import { escapeUrl, labelOf, TexText } from './escape.ts'
import { wordsOf } from './words.ts'

const STYLES = { star: 'textbf', underscore: 'emph', caret: 'textsuperscript', tilde: 'textsubscript' }
const PRINTABLE_IMAGE = /^(?![a-z][a-z\d+.-]+:|\/\/|\|)[^\\{}%#"^\p{C}]+\.(?:png|jpe?g|pdf)$/iu
const SIZE = /^(\d{1,4}(?:\.\d+)?)(%|px|pt|mm|cm|in|em|ex)?$/
const POINTS = { px: 0.75, pt: 1, mm: 2.85, cm: 28.5, in: 72, em: 11, ex: 5 }

const warned = perRendering(() => ({ ofCharacters: false }))

export function prose(text: string, node: Node, out: Rendering): string {
  return written(new TexText('prose'), text, node, out)
}

export function code(text: string, node: Node, out: Rendering): string {
  return `\\texttt{${written(new TexText('code'), text, node, out)}}`
}

export function written(writer: TexText, text: string, node: Node, out: Rendering): string {
  const tex = writer.escape(text)
  if (writer.unprintable !== undefined && !warned(out).ofCharacters) {
    warned(out).ofCharacters = true
    const name = `U+${writer.unprintable.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`
    const message = `pdfLaTeX has no font for ${name}. It and others like it are shown as their numbers.`
    out.warn(node, 'unprintable-character', message, 'For such text, use the target "pandoc" with XeLaTeX.')
  }
  return tex
}

export function style(node: StyleNode, out: Rendering): string {
  const content = inside(node, out)
  // Raised or lowered text is a box, which a line cannot break, so each of its words gets its own.
  const boxed = node.style === 'caret' || node.style === 'tilde'
  return (boxed ? wordsOf(content) : [content]).map((part) => `\\${STYLES[node.style]}{${part}}`).join(' ')
}

/** TeX would stop at HTML. */
export function insteadOfHtml(html: string, node: Node, out: Rendering): string {
  const hint = 'To keep it for the web alone, put it under an @if.'
  out.warn(node, 'raw-html', 'This raw output is HTML, so TeX gets only its text.', hint)
  return prose(textOfHtml(html), node, out)
}

export function link(node: LinkNode | HeaderLinkNode, out: Rendering): string {
  const text = linkText(node, out)
  const url = node.type === 'macro-link' ? node.target : `#${node.header?.internalId}`
  if (out.inLink || !isHarmless(url, node, out)) return text
  if (url.startsWith('#')) return `\\hyperref[${labelOf(url.slice(1))}]{${text}}`
  return `\\href{${escapeUrl(url)}}{${text}}`
}

export function image(node: InlineImageNode | ImageNode, out: Rendering): string {
  const { uri, altText } = node
  const standIn = prose(altText || (uri.startsWith('data:') ? 'image' : uri), node, out)
  const file = decoded(uri)
  if (out.settings.safe || !PRINTABLE_IMAGE.test(file)) {
    const message = out.settings.safe
      ? 'TeX reads no images while the option "safe" is on, so this one is shown as text.'
      : 'pdfLaTeX takes only PNG, JPEG and PDF files on this disk, so this image is shown as text.'
    out.warn(node, 'unprintable-image', message)
    return `\\maunoimage{${standIn}}`
  }
  if (isOutside(uri, node, out)) return `\\maunoimage{${standIn}}`
  const { width, height } = sizeOf(node)
  const sizes = [length('width', width, '\\linewidth'), length('height', height, '\\textheight')].filter(Boolean)
  const tex = `\\mauimage{${sizes.join(',')}}{\\detokenize{${file}}}{${standIn}}`
  // LaTeX knows an extension only in small letters or in capitals.
  const extension = file.slice(file.lastIndexOf('.'))
  if (/^\.(?:[a-z]+|[A-Z]+)$/.test(extension)) return tex
  return `{\\DeclareGraphicsRule{${extension}}{${extension.slice(1).toLowerCase().replace('jpeg', 'jpg')}}{${extension}}{}${tex}}`
}

function length(name: string, size: string | null | undefined, whole: string): string | undefined {
  const [, amount, unit = 'px'] = SIZE.exec(size ?? '') ?? []
  if (!Number(amount)) return undefined
  if (unit === '%') return `${name}=${(Math.min(Number(amount), 100) / 100).toFixed(3)}${whole}`
  return `${name}=${Math.min(Number(amount) * POINTS[unit as keyof typeof POINTS], 2000).toFixed(1)}pt`
}
