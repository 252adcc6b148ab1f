import type { ThemeRegistration } from 'shiki/core'

/** Pygments' short class names, and the TextMate scopes that mean the same. The longest match wins. */
const SCOPES: Record<string, string> = {
  '': 'source, meta.embedded, meta.template.expression, variable.other, variable.parameter, meta.function-call.arguments',
  c: 'comment, punctuation.definition.comment',
  c1: 'comment.line, comment.line punctuation.definition.comment',
  cm: 'comment.block, comment.block punctuation.definition.comment',
  cp: 'keyword.control.directive, punctuation.definition.directive, meta.tag.metadata.doctype',
  k: 'keyword, storage, support.function.be.latex, support.function.general.tex',
  kc: 'constant.language',
  kd: 'storage.modifier, storage.type.js, storage.type.ts, storage.type.tsx',
  kn: 'keyword.control.import, keyword.control.from, keyword.control.export, keyword.other.import, keyword.import',
  kt: 'support.type.primitive, storage.type.primitive, storage.type.built-in, storage.type.numeric, entity.name.type.primitive',
  o: 'keyword.operator, storage.type.function.arrow',
  ow: 'keyword.operator.logical.python, keyword.operator.word, keyword.operator.expression, keyword.operator.new',
  m: 'constant.numeric, keyword.other.unit',
  mi: 'constant.numeric.dec, constant.numeric.decimal, constant.numeric.integer',
  mf: 'constant.numeric.float',
  mh: 'constant.numeric.hex, constant.other.color',
  s: 'string',
  s1: 'string.quoted.single',
  s2: 'string.quoted.double',
  sa: 'storage.type.string',
  sb: 'string.template, markup.inline.raw',
  sd: 'string.quoted.docstring',
  se: 'constant.character.escape',
  sh: 'string.unquoted.heredoc',
  si: 'constant.character.format.placeholder, constant.other.placeholder, punctuation.definition.template-expression, punctuation.section.embedded, storage.type.format',
  sr: 'string.regexp',
  ss: 'constant.other.symbol, constant.language.symbol',
  na: 'entity.other.attribute-name',
  nb: 'support.function.builtin, support.type, support.class, support.type.property-name.css',
  bp: 'variable.language, variable.parameter.function.language.special',
  nc: 'entity.name.type, entity.name.class, entity.other.inherited-class, entity.other.attribute-name.class.css, support.class.component',
  nd: 'entity.name.function.decorator, punctuation.definition.decorator, punctuation.decorator, storage.type.annotation, meta.decorator entity.name.function',
  ne: 'support.type.exception',
  nf: 'entity.name.function, support.function, entity.name.command',
  fm: 'support.function.magic',
  ni: 'constant.character.entity',
  nl: 'entity.name.label, markup.underline.link',
  nn: 'entity.name.namespace, entity.name.type.module, entity.name.section',
  no: 'support.constant, constant.other.option',
  nt: 'entity.name.tag, support.type.property-name, variable.other.key',
  nv: 'variable.other.normal.shell, variable.other.assignment.shell, variable.other.php, variable.argument.css, variable.css, punctuation.definition.variable',
  vm: 'support.variable.magic',
  gd: 'markup.deleted, meta.diff.header.from-file',
  ge: 'markup.italic',
  gh: 'markup.heading, markup.heading entity.name.section, meta.diff.header, meta.diff.index',
  gi: 'markup.inserted, meta.diff.header.to-file',
  gs: 'markup.bold',
  gu: 'meta.diff.range',
}

/** A shell's bare words are strings to its grammar, and to nobody else. */
const PLAIN_SCOPES = 'string.unquoted.argument.shell, string.unquoted.shell'

const colourOf = (index: number) => `#${(index + 1).toString(16).padStart(6, '0').toUpperCase()}`

/** The class that each of the theme's colours stands for. */
export const CLASSES = new Map(Object.keys(SCOPES).map((name, index) => [colourOf(index), name]))

/** A theme whose colours stand for classes, so that the tokeniser does the mapping on its own fast path. */
export function pygmentsTheme(): ThemeRegistration {
  const rules = [...Object.values(SCOPES).entries(), [0, PLAIN_SCOPES] as const]
  return {
    name: 'pygments',
    fg: colourOf(0),
    bg: '#FFFFFF',
    settings: rules.map(([index, scope]) => ({ scope: scope.split(', '), settings: { foreground: colourOf(index) } })),
  }
}
