import { yaml } from '#yaml'
import type { Warn } from '../diagnostics/diagnostic.ts'
import { editOf } from '../diagnostics/fix.ts'
import { type SourceFile, Span } from '../source/source-file.ts'

/** PyYAML leaves out YAML 1.1's `y` and `n`, and wants a dot and a sign in a number with an exponent. */
const TEXT_IN_PYTHON = /^(?:[yYnN]|[-+]?(?:\d+[eE].*|[\d.]*[eE]\d+))$/

/** Python Mau reads YAML 1.1, and we read 1.2. Nothing is said of the values under the `ownKeys`, which only we know. */
export function warnOfYamlVersions(source: SourceFile, warn: Warn, ownKeys: readonly string[] = []): void {
  const { isPair, parse, parseDocument, visit } = yaml()
  visit(parseDocument(source.text, { uniqueKeys: false }), {
    Scalar(key, { type, value, source: written = '', range }, path) {
      if (key === 'key' || type !== 'PLAIN' || !range || !/^[\w:.+-]{1,40}$/.test(written) || /[:-]$/.test(written))
        return
      if (ownKeys.includes(String(path.find(isPair)?.key))) return
      const older: unknown = TEXT_IN_PYTHON.test(written) ? written : parse(written, { version: '1.1' })
      if (Object.is(older, value) || older instanceof Date || older instanceof Object) return
      const at = new Span(source, range[0], range[1])
      const [there, here] = [older, value].map((one) => (typeof one === 'string' ? 'text' : String(one)))
      const spelled = JSON.stringify(older)
      const hint = `Write ${spelled}${typeof older === 'string' ? '' : `, or "${written}" for the text`}.`
      const fix = { edits: [editOf(at, spelled)], certain: false }
      warn(at, 'yaml-version', `Python Mau reads ${written} as ${there}, but here it is ${here}.`, hint, fix)
    },
  })
}
