import { createMau, MauError } from '@mau-js/core'
import { expect } from 'vitest'

/** A block with these arguments and lines. */
export const block = (args, ...lines) => `[${args}]\n----\n${lines.map((line) => `${line}\n`).join('')}----\n\n`

/** The HTML of a document, and its warnings as `line:column code`. */
export async function rendered(text, { file, target, ...options } = {}) {
  const { output, warnings } = await createMau({ highlighter: 'none', ...options }).process(text, { file, target })
  return { output, warnings: warnings.map(({ line, column, code }) => `${line}:${column} ${code}`) }
}

/** The HTML of a document that must have no warning. */
export async function htmlOf(text, options) {
  const { output, warnings } = await rendered(text, options)
  expect(warnings).toEqual([])
  return output
}

/** For a `catch` that skips a document with an error. A crash is thrown on. */
export function ignoreMauError(error) {
  if (!(error instanceof MauError)) throw error
}

/** The error of a document that must have one, as `line:column code: message`. */
export async function errorOf(text, options) {
  const error = await rendered(text, options).catch((thrown) => thrown)
  expect(error).toBeInstanceOf(MauError)
  return `${error.line}:${error.column} ${error.code}: ${error.message}`
}

/** The default HTML of a source block that is not highlighted. */
export function codeHtml(language, lines, classes = 'code') {
  const code = lines.map((line) => `<span class="line">${line}</span>`).join('\n')
  const pre = `<pre tabindex="0"><code>${code}</code></pre>`
  return `<div class="${classes}" data-language="${language}"><div class="content"><div class="highlight">${pre}</div></div></div>`
}
