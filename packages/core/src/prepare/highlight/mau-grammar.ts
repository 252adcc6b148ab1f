import type { LanguageRegistration } from 'shiki/core'
import { EMBEDDED_LANGUAGES } from './embedded-languages.ts'

type Rule = LanguageRegistration['patterns'][number]

const { raw } = String

const SIGN = 'keyword.other.mau'
const FENCE = 'keyword.operator.fence.mau'
const NAME = 'entity.name.function.mau'
const TEXT = 'string.unquoted.mau'
const VARIABLE = 'variable.other.key.mau'
const COMMENT = 'comment.line.mau'

const FENCE_TEXT = raw`((\S)\2{3}|([[:punct:]])\3{4,})`
const QUOTED = raw`"(?:\\.|[^"\\])*+"`

const use = (...names: string[]): Rule[] => names.map((name) => ({ include: `#${name}` }))

/** A pattern, with a scope or a list of rules for each of its groups. */
function rule(match: string, ...groups: (string | Rule[])[]): Rule {
  const captures = groups.map((group, index) => [
    index + 1,
    typeof group === 'string' ? { name: group } : { patterns: group },
  ])
  return { match, captures: Object.fromEntries(captures) }
}

const escaped = rule(raw`(\\[[:punct:]])`, 'constant.character.escape.mau')
const variable = rule(raw`\{\{[^{}]*\}\}|(\{[\w.+-]+\})`, VARIABLE)

const argumentList = [
  rule(`(${QUOTED})`, 'string.quoted.double.mau'),
  escaped,
  variable,
  rule(raw`(?<![^\s,:\[(])([A-Za-z_][\w.:-]*)=`, 'entity.other.attribute-name.mau'),
  rule(raw`(?<![^\s,:\[(])([@*#][\w:.-]+)`, NAME),
]

const inline = [
  escaped,
  variable,
  rule(raw`(\x60(?:\\.|[^\x60\\])*+\x60)`, 'markup.inline.raw.mau'),
  rule(raw`((?<!\w)([$%])(?!\s)[^$%\n]+(?<!\s)\2(?!\w))`, TEXT),
  rule(raw`(\[math\])\(((?:${QUOTED}|[^()]|\([^()]*\))*+)\)`, NAME, TEXT),
  rule(raw`(\[[^\s\[\]()]+\])\(((?:${QUOTED}|[^()]|\([^()]*\))*+)\)`, NAME, argumentList),
  rule(raw`(\*[^*\n]+\*)`, 'markup.bold.mau'),
  rule(raw`(_[^_\n]+_)`, 'markup.italic.mau'),
  rule(raw`(\^[^^\n]+\^|~[^~\n]+~)`, 'constant.other.symbol.mau'),
]

/** Each takes its line break along, so that the end of its line does not end a literal block's attachments. */
const attachments = [
  rule(raw`^(@if)\s+([\w.+-]+)\s*([!=]=)(.*)\n?`, SIGN, VARIABLE, FENCE, TEXT),
  rule(raw`^(\[)((?:${QUOTED}|[^\]])*+)(\])\s*$\n?`, SIGN, argumentList, SIGN),
  rule(raw`^(\.(?!\.)[a-z0-9_-]*)(.*)\n?`, SIGN, use('inline')),
]

const marker = rule(raw`(:[^\s:()\[\]{}"']+:)$`, NAME)

/**
 * Another language between fences. Only `while` ends it whatever it has left open, and that needs the fence in its
 * own groups. So the outer rule takes the fence's first character, and the inner one the rest.
 */
function fenced(opening: string, patterns: Rule[], language?: string): Rule {
  const inside: Rule = {
    begin: raw`\G(?=(\S))(\S+)\s*`,
    while: raw`^(?!\1\2\s*$)`,
    beginCaptures: { 2: { name: FENCE } },
    ...(language && { contentName: `meta.embedded.block.${language}` }),
    patterns,
  }
  return {
    begin: raw`${opening}\S`,
    end: raw`^\1(?=\s*$)`,
    captures: { 0: { name: FENCE } },
    patterns: [inside],
  }
}

/** Looks ahead at an arguments line that has this argument. */
const having = (argument: string) => raw`(?=\[(?:.*,)?\s*(?:${argument})\s*(?:,.*)?\]\s*$)`

/** What stands between these fences is not Mau, apart from its markers. */
function literalBlock(condition: string, language?: string, scope?: string): Rule {
  const inside = scope ? [marker, { include: scope }] : [marker]
  return {
    begin: `^${condition}`,
    end: raw`(?<=\S)\s*$`,
    patterns: [...use('attachments'), fenced(raw`^(?=${FENCE_TEXT}\s*$)`, inside, language)],
  }
}

const CODE = having('@source|@run|engine=(?:source|run)')

const literalBlocks = [
  ...EMBEDDED_LANGUAGES.map(({ id, scope, names }) => {
    const name = names.join('|').replace(/[+.]/g, '\\$&')
    return literalBlock(CODE + having(`(?:language=)?"?(?i:${name})"?`), id, scope)
  }),
  literalBlock(having('engine=raw'), 'html', 'text.html.basic'),
  literalBlock(having('@source|@run|@math|@diagram|@mermaid|engine=(?!default|table)[^,]*')),
]

/** The last two rules are for a highlighter that has no YAML. */
const frontMatter = fenced(
  raw`\A(?=(---)\s*$)`,
  [{ include: 'source.yaml' }, rule(raw`^\s*(#.*)`, COMMENT), rule(raw`^[\s-]*([\w.-]+):(?=\s|$)`, VARIABLE)],
  'yaml',
)

/** Mau's own TextMate grammar. The rules for lines are in the parser's order. */
const mau: LanguageRegistration = {
  name: 'mau',
  scopeName: 'text.mau',
  embeddedLangsLazy: EMBEDDED_LANGUAGES.map(({ id }) => id).filter((id) => id !== 'mau'),
  patterns: [
    frontMatter,
    { begin: raw`^////\s*$`, end: raw`^////\s*$`, name: 'comment.block.mau' },
    rule('^(//.*)', COMMENT),
    rule(raw`^(---)\s*$`, FENCE),
    rule(raw`^${FENCE_TEXT}\s*$`, FENCE),
    rule(raw`^(<<)\s*([a-z0-9_#.-]+)(?::(.*))?$`, SIGN, NAME, argumentList),
    rule(raw`^(:[\w.+-]+:)(.*)`, VARIABLE, TEXT),
    ...literalBlocks,
    ...use('attachments'),
    rule(raw`^\s*([*#]+)[ \t]`, SIGN),
    rule('^(=.*)', 'markup.heading.mau'),
    ...use('inline'),
  ],
  repository: { inline: { patterns: inline }, attachments: { patterns: attachments } },
}

export default [mau]
