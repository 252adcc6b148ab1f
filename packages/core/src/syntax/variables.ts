import { yaml } from '#yaml'
import { REFERENCE } from '../parse/blocks/source-text.ts'
import { closingRule } from '../parse/front-matter.ts'
import { partOf, type Written } from './edit.ts'
import { scanInline, scanMacros } from './inline.ts'
import type { Scanner } from './scanner.ts'

/** In characters. Variables that repeat each other could fill the memory, and no name or path is this long. */
const LONGEST_VALUE = 2000

/** `:name:value`, or a flag. */
export function scanVariable(scanner: Scanner, index: number, [prefix, sign, name = '']: RegExpExecArray): void {
  const rest = scanner.line(index, prefix.length)
  const written = partOf(rest, rest.text.search(/\S|$/), rest.text.trimEnd().length)
  const value = sign ? String(sign === '+') : scanInline(scanner, written).slice(0, LONGEST_VALUE)
  scanner.add('variable', scanner.line(index, sign ? 2 : 1, prefix.length - 1), { defines: true, value })
  if (isField(scanner, 'assets', name)) scanner.addUrl(written, 'image')
  scanner.state.variables.set(name, value)
}

/** Code with `variables=true`. */
export function scanTemplate(scanner: Scanner, code: Written): void {
  for (const { 2: name, index } of code.text.matchAll(REFERENCE)) {
    if (name) scanner.add('variable', partOf(code, index + 1, index + 1 + name.length))
  }
}

/** Gives the first line after it. A nested key is a variable with a dotted name. */
export function scanFrontMatter(scanner: Scanner): number {
  const { source, state, settings } = scanner
  const close = closingRule(source)
  if (close === undefined) return 0
  scanner.folds.push({ first: 0, last: close, kind: 'literal' })
  if (scanner.options.onlyIncludes && !/^[<[:].*\{/m.test(source.text)) return close + 1
  const whole = scanner.text(source.startOf(1), source.startOf(close))
  const { isMap, isScalar, isSeq, parseDocument } = yaml()

  const writtenOf = (node: unknown): Written | undefined => {
    if (!isScalar(node) || !node.range) return undefined
    const quote = Number(node.type?.startsWith('QUOTE'))
    const needsQuotes = (text: string) => !quote && /^[^\w./]|[:,[\]{}#]|\s$/.test(text)
    const spell = (text: string, all: boolean) =>
      all && needsQuotes(text) ? JSON.stringify(text) : node.type === 'QUOTE_SINGLE' ? text.replaceAll("'", "''") : text
    return { ...partOf(whole, node.range[0] + quote, node.range[1] - quote), spell }
  }
  const visit = (node: unknown, path: string[]): void => {
    if (path.length > settings.limits.nesting) return
    if (isSeq(node)) for (const [index, item] of node.items.entries()) visit(item, [...path, String(index)])
    for (const { key, value } of isMap(node) ? node.items : []) {
      const written = writtenOf(key)
      if (!written) continue
      const name = [...path, written.text].join('.')
      scanner.add('variable', written, { name, defines: true, value: isScalar(value) ? value.source : undefined })
      visit(value, [...path, written.text])
    }
    const [written, name] = [writtenOf(node), path.join('.')]
    if (!written || !isScalar(node)) return
    state.variables.set(name, node.source?.slice(0, LONGEST_VALUE) ?? '')
    if (/^variables(?:\.\d+)?$/.test(name)) scanner.add('path', written, { via: 'text' })
    else if (isField(scanner, 'assets', name)) scanner.addUrl(written, 'image')
    else if (isField(scanner, 'formatted', name)) scanInline(scanner, written)
    else scanMacros(scanner, written)
  }
  visit(parseDocument(whole.text, { prettyErrors: false, uniqueKeys: false }).contents, [])
  return close + 1
}

/** Whether the option `metadata` lists this variable. An item of a list goes by the name of the list. */
function isField({ settings: { metadata } }: Scanner, list: 'assets' | 'formatted', variable: string): boolean {
  const name = variable.replace(/\.\d+(?=\.|$)/g, '')
  return metadata?.[list]?.some((field) => name === field || name === `${metadata.namespace}.${field}`) ?? false
}
