import type { LanguageRegistration } from 'shiki/core'

type Rule = LanguageRegistration['patterns'][number]

const { raw } = String

const SIGN = 'keyword.other.mau'
const FENCE = 'keyword.operator.fence.mau'
const NAME = 'entity.name.function.mau'
const TEXT = 'string.unquoted.mau'
const VARIABLE = 'variable.other.key.mau'
const COMMENT = 'comment.line.mau'

const FENCE_LINE = raw`^((\S)\2{3}|([[:punct:]])\3{4,})\s*$`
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

/** What stands between these fences is not Mau, apart from its markers. */
const literalBlock: Rule = {
  begin: raw`^(?=\[(?:.*,)?\s*(?:@(?:source|math|diagram)\b|engine=(?!default|table)).*\]\s*$)`,
  end: raw`(?<=\S)\s*$`,
  patterns: [
    ...use('attachments'),
    {
      begin: FENCE_LINE,
      end: raw`^(\1)(?=\s*$)`,
      captures: { 1: { name: FENCE } },
      patterns: [rule(raw`(:[^\s:()\[\]{}"']+:)$`, NAME)],
    },
  ],
}

const frontMatter: Rule = {
  begin: raw`\A(---)\s*$`,
  end: raw`^(---)\s*$`,
  captures: { 1: { name: FENCE } },
  patterns: [rule(raw`^\s*(#.*)`, COMMENT), rule(raw`^[\s-]*([\w.-]+):(?=\s|$)`, VARIABLE)],
}

/** Mau's own TextMate grammar. The rules for lines are in the parser's order. */
const mau: LanguageRegistration = {
  name: 'mau',
  scopeName: 'text.mau',
  patterns: [
    frontMatter,
    { begin: raw`^////\s*$`, end: raw`^////\s*$`, name: 'comment.block.mau' },
    rule('^(//.*)', COMMENT),
    rule(raw`^(---)\s*$`, FENCE),
    rule(FENCE_LINE, FENCE),
    rule(raw`^(<<)\s*([a-z0-9_#.-]+)(?::(.*))?$`, SIGN, NAME, argumentList),
    rule(raw`^(:[\w.+-]+:)(.*)`, VARIABLE, TEXT),
    literalBlock,
    ...use('attachments'),
    rule(raw`^\s*([*#]+)[ \t]`, SIGN),
    rule('^(=.*)', 'markup.heading.mau'),
    ...use('inline'),
  ],
  repository: { inline: { patterns: inline }, attachments: { patterns: attachments } },
}

export default [mau]
