import { decoderFor } from '../source/encodings.ts'
import { ENGLISH } from '../words/words.ts'
import {
  anything,
  callback,
  count,
  either,
  fields,
  flag,
  isRecord,
  listOf,
  mapOf,
  oneOf,
  type Shape,
  text,
} from './check.ts'
import { CUSTOM_TARGET_SHAPE } from './custom-target.ts'
import { GRAMMAR_SHAPE } from './grammars.ts'
import { DEFAULT_LIMITS } from './limits.ts'
import { METADATA_SHAPE } from './metadata.ts'
import type { MauOptions } from './options.ts'
import { RUN_SHAPE } from './run.ts'
import { TEMPLATES_SHAPE } from './templates.ts'
import { WARNINGS_SHAPE } from './warnings.ts'

const encoding: Shape = {
  expected: 'the name of an encoding, such as "iso-8859-2"',
  fits(value) {
    try {
      return typeof value === 'string' && decoderFor(value).encoding !== ''
    } catch {
      return false
    }
  },
}

const scalar: Shape = {
  expected: 'a string, a number or a boolean',
  fits: (value) => ['string', 'number', 'boolean'].includes(typeof value),
}

const words = fields(Object.fromEntries(Object.keys(ENGLISH).map((name) => [name, text])))
const byLanguage: Shape = { ...mapOf(words), fits: (value) => isRecord(value) && Object.values(value).some(isRecord) }

export const OPTION_SHAPES: Record<keyof MauOptions, Shape> = {
  root: text,
  allow: listOf(text),
  encoding,
  variables: mapOf(anything),
  variableFiles: listOf(text),
  aliases: mapOf(fields({ args: mapOf(scalar), names: listOf(text), subtype: text })),
  highlightStyles: mapOf(text),
  highlighter: either(
    oneOf('shiki', 'pygments', 'none'),
    fields({ themes: fields({ light: text, dark: text }, ['light']) }, ['themes']),
    callback,
  ),
  grammars: listOf(GRAMMAR_SHAPE),
  headerId: either(oneOf('slug'), callback),
  footnoteId: either(oneOf('unique'), callback),
  strings: either(byLanguage, words),
  lineNumbers: flag,
  headerLinks: flag,
  numberedHeaders: flag,
  typography: either(flag, text),
  tocDepth: count,
  templates: TEMPLATES_SHAPE,
  metadata: METADATA_SHAPE,
  filters: listOf(callback),
  engines: mapOf(callback),
  run: RUN_SHAPE,
  targets: mapOf(CUSTOM_TARGET_SHAPE),
  dialect: either(oneOf(3, 4, 5), mapOf(oneOf(3, 4, 5))),
  safe: flag,
  limits: fields(Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, count]))),
  warnings: WARNINGS_SHAPE,
  onMessage: callback,
}
