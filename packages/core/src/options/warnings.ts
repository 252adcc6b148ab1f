import { ERROR_CODES, WARNING_CODES } from '../diagnostics/codes.ts'
import { errorAt } from '../diagnostics/diagnostic.ts'
import { didYouMean } from '../diagnostics/nearest.ts'
import { check, isRecord, oneOf, type Shape } from './check.ts'

const LEVEL = oneOf('error', 'warning', 'off')

export const WARNINGS_SHAPE: Shape = {
  expected: 'an object, such as { "dead-link": "error" }',
  fits: isRecord,
  inspect(levels: Record<string, unknown>, path, at) {
    for (const [code, level] of Object.entries(levels)) {
      const inner = [...path, code]
      if (!WARNING_CODES.includes(code) && !ERROR_CODES.includes(code)) {
        const hint = didYouMean(code, [...WARNING_CODES, ...ERROR_CODES]) ?? `They are ${WARNING_CODES.join(', ')}.`
        throw errorAt(at(inner), 'bad-option', `There is no warning with the code "${code}".`, hint)
      }
      if (level === undefined) continue
      check(level, LEVEL, at, inner)
      if (level !== 'error' && !WARNING_CODES.includes(code)) {
        throw errorAt(at(inner), 'bad-option', `"${code}" is always an error, and cannot be set to "${level}".`)
      }
    }
  },
}
