import type { Rendering } from '../../render/rendering.ts'
import { perRendering } from '../per-rendering.ts'

// An underscore inside a word is safe. The colon of "://" and the dot of "www." would make GitHub see a link.
const SPECIAL =
  /[\\`*[\]<~$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=[#\w]{0,40}(?:;|$))|^\^|\^$|:(?=\/\/)|(?<=www)\./giu
const OPENS_BLOCK = /^(?:[#>+-]|\d+(?=[.)](?:\s|$)))/

export function escapeMarkdown(text: string): string {
  return text.replace(SPECIAL, '\\$&').replace(/[\n\r]/g, ' ')
}

/** A parser drops the white space around a line, so the special kinds are spelled out. */
export function trimmed(inline: string): string {
  let end = inline.length
  while (inline[end - 1] === ' ' || inline[end - 1] === '\t') end--
  return inline
    .slice(0, end)
    .replace(/^[ \t]+/, '')
    .replace(/^\s|\s$/g, (space) => `&#${space.charCodeAt(0)};`)
}

/** Inline content that starts a line must not look like a header, a quote or a list. */
export function asLine(inline: string): string {
  return trimmed(inline).replace(OPENS_BLOCK, (opener) => (/\d/.test(opener) ? `${opener}\\` : `\\${opener}`))
}

export function destination(url: string): string {
  const escaped = url.replace(/[\\<>()]|&(?=#?\w{1,40};)/g, '\\$&').replace(/\p{Cc}/gu, encodeURIComponent)
  return /^$|\s/.test(escaped) ? `<${escaped}>` : escaped
}

/** More backticks than any run of them in the code. */
function fenceFor(code: string, least: number): string {
  return '`'.repeat((code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least))
}

export function codeSpan(code: string): string {
  if (code === '') return ''
  const line = code.replace(/[\n\r]/g, ' ')
  const fence = fenceFor(line, 1)
  const padded = /^`|`$/.test(line) || (line.startsWith(' ') && line.endsWith(' ') && /[^ ]/.test(line))
  return padded ? `${fence} ${line} ${fence}` : fence + line + fence
}

export function codeBlock(language: string, code: string): string {
  const fence = fenceFor(code, 3)
  const info = language === 'text' ? '' : language.replace(/[\s`\\]+/g, '-')
  return `${fence}${info}\n${code === '' ? '' : `${code}\n`}${fence}`
}

/** Puts `first` before the first line and `rest` before the others. */
export function prefixed(text: string, first: string, rest: string): string {
  return text
    .split('\n')
    .map((line, index) => {
      const prefix = index === 0 ? first : rest
      return line === '' ? prefix.trimEnd() : prefix + line
    })
    .join('\n')
}

/** How many blocks are around what is being rendered. */
export const quoting = perRendering(() => ({ depth: 0 }))

export function nested(out: Rendering, render: () => string): string {
  quoting(out).depth++
  const content = render()
  quoting(out).depth--
  return content
}
