import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename } from 'node:path'
import type { MauDocument } from '@mau-js/core'
import type { Rendered } from '@mau-js/core/internal/pipeline'
import { definitionsFor, type LayoutRequest, loadLayouts, standaloneTex } from '@mau-js/core/internal/standalone'
import { escapeHtml } from '@mau-js/core/internal/tree'

// A template for `document` may have made the whole already.
const WHOLE_HTML = /^\s*<(?:!doctype|html)\b/i
const WHOLE_TEX = /^\\documentclass\b/m

let stylesheet: string | undefined

/** Formats other than HTML and TeX are whole as they are. */
export function standalone(target: string, content: string, document: MauDocument): string {
  if (target === 'tex' && !WHOLE_TEX.test(content)) return standaloneTex(content, document)
  return target === 'html' && !WHOLE_HTML.test(content) ? htmlPage(content, document) : content
}

export async function laidOut(
  layout: string,
  rendered: Rendered,
  request: Omit<LayoutRequest, 'rendered'>,
): Promise<string> {
  const { renderLayout } = await loadLayouts()
  const { target } = request
  const content = rendered.output
  // A target that has only templates may have none for a table of contents.
  const toc = 'toc' in target.nodes ? rendered.renderToc() : ''
  const page = renderLayout(layout, { ...request, rendered: { content, toc } })
  // The content defines the commands that it needs, but a title or the table of contents may need others.
  const definitions = target.name === 'tex' ? definitionsFor(page.replace(content, '')) : ''
  return definitions ? `${definitions}\n${page}` : page
}

function htmlPage(content: string, { title, metadata, toc, tree }: MauDocument): string {
  stylesheet ??= readFileSync(createRequire(import.meta.url).resolve('@mau-js/core/style.css'), 'utf8')
  const text = (value: unknown) => (typeof value === 'string' && value !== '' ? escapeHtml(value) : undefined)
  const description = text(metadata.description)
  const headed = toc[0]?.level === 1 && toc[0].text === title
  const lines = [
    '<!DOCTYPE html>',
    `<html lang="${text(metadata.lang) ?? 'en'}">`,
    '<head>',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${text(title) ?? escapeHtml(basename(tree.position.file, '.mau'))}</title>`,
    description && `<meta name="description" content="${description}">`,
    `<style>\n${stylesheet}\n:root { color-scheme: light dark; }\nbody { margin: 0; padding: 2rem 1rem; background: var(--mau-page); }\n</style>`,
    '</head>',
    '<body>',
    '<main class="mau">',
    'title' in metadata && !headed && text(title) && `<h1>${text(title)}</h1>`,
    content,
    '</main>',
    '</body>',
    '</html>',
  ]
  return lines.filter(Boolean).join('\n')
}
