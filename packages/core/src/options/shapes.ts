import { decoderFor } from '../source/encodings.ts'
import {
  anything,
  callback,
  count,
  either,
  fields,
  flag,
  listOf,
  mapOf,
  oneOf,
  optional,
  type Shape,
  text,
} from './check.ts'
import { CUSTOM_TARGET_SHAPE } from './custom-target.ts'
import { GRAMMAR_SHAPE } from './grammars.ts'
import { DEFAULT_LIMITS } from './limits.ts'
import { METADATA_SHAPE } from './metadata.ts'
import type { MauOptions } from './options.ts'
import { ALIAS_SHAPE, PLUGIN_SHAPE, STRINGS_SHAPE } from './plugins.ts'
import { RUN_SHAPE } from './run.ts'
import { TEMPLATES_SHAPE } from './templates.ts'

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

export const OPTION_SHAPES: Record<keyof MauOptions, Shape> = {
  root: text,
  allow: listOf(text),
  encoding,
  variables: mapOf(anything),
  variableFiles: listOf(text),
  aliases: mapOf(ALIAS_SHAPE),
  highlightStyles: mapOf(text),
  highlighter: either(
    oneOf('shiki', 'pygments', 'none'),
    fields({ themes: fields({ light: text, dark: text }, ['light']) }, ['themes']),
    callback,
  ),
  grammars: listOf(GRAMMAR_SHAPE),
  headerId: either(oneOf('slug'), callback),
  footnoteId: either(oneOf('unique'), callback),
  strings: STRINGS_SHAPE,
  lineNumbers: flag,
  headerLinks: flag,
  numberedHeaders: flag,
  typography: either(flag, text),
  tocDepth: count,
  templates: TEMPLATES_SHAPE,
  metadata: METADATA_SHAPE,
  plugins: listOf(PLUGIN_SHAPE),
  filters: listOf(callback),
  engines: mapOf(callback),
  run: RUN_SHAPE,
  targets: mapOf(CUSTOM_TARGET_SHAPE),
  dialect: either(oneOf(3, 4, 5), mapOf(oneOf(3, 4, 5))),
  safe: flag,
  limits: fields(Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, count]))),
  warnings: {
    ...mapOf(optional(oneOf('error', 'warning', 'off'))),
    expected: 'an object, such as { "dead-link": "error" }',
  },
  onMessage: callback,
}
