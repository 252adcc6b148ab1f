import { Nesting, type Rewriter, unreadable } from './statements.ts'

// State, class and entity-relationship diagrams: statements of one line, and bodies in braces.

/** A statement that can be drawn, and how to respell it, if the library needs that. */
type Rule = [pattern: RegExp, spelling?: string]

interface Grammar {
  header: string
  rules: Rule[]
  /** The statements that open a body of members, and what one of those looks like. */
  members?: { after: RegExp; pattern: RegExp }
}

const LOOKS = /^(?:direction|style|classDef|class|cssClass|click|link|callback)\s/

function rewriter({ header, rules, members }: Grammar): Rewriter {
  return ([, ...statements], leaveOut) => {
    const nesting = new Nesting()
    const written = statements.map((statement) => {
      const inBody = statement !== '}' && members?.after.test(nesting.innermost ?? '')
      if (inBody && !members?.pattern.test(statement)) throw unreadable(statement)
      if (inBody) return statement
      nesting.follow(statement, /\s\{$|\w\{$/.test(statement), statement === '}')
      const [pattern, spelling = '$&'] = rules.find(([pattern]) => pattern.test(statement)) ?? []
      if (pattern) return statement.replace(pattern, spelling)
      if (statement === '}') return statement
      if (!LOOKS.test(statement)) throw unreadable(statement)
      leaveOut(statement)
      return ''
    })
    nesting.end()
    return [header, ...written]
  }
}

export const stateDiagram = rewriter({
  header: 'stateDiagram-v2',
  rules: [
    [/^direction\s+(?:TD|TB|LR|BT|RL)$/],
    [/^state\s+(?:"[^"]+"\s+as\s+)?[\w\p{L}]+\s*\{$/u],
    [/^state\s+"[^"]+"\s+as\s+[\w\p{L}]+$/u],
    [/^(\[\*\]|[\w\p{L}]+)\s*-->\s*(\[\*\]|[\w\p{L}]+)(?::::\w+)?(\s*:.+)?;?$/u, '$1 --> $2$3'],
    [/^[\w\p{L}]+\s*:.+$/u],
    [/^(?:state\s+)?([\w\p{L}]+)$/u, '$1 : $1'],
  ],
})

export const classDiagram = rewriter({
  header: 'classDiagram',
  rules: [
    [/^(?:namespace\s+\S+\s*\{|class\s+[\w\p{L}]+(?:~\w+~)?\s*\{?)$/u],
    [/^class\s+([\w\p{L}]+)\s*\{\s*\}$/u, 'class $1'],
    [/^class\s+[\w\p{L}]+\s*\{\s*<<\w+>>\s*\}$/u],
    [/^(<<\w+>>)\s*([\w\p{L}]+)$/u, 'class $2 { $1 }'],
    [
      /^([\w\p{L}]+)\s*("[^"]*")?\s*(<\|--|<\|\.\.|\*--|(?<=\s)o--|-->|--\*|--o(?=\s)|--\|>|\.\.>|\.\.\|>|<--|<\.\.|--)\s*("[^"]*")?\s*([\w\p{L}]+)\s*(:.+)?$/u,
      '$1 $2 $3 $4 $5 $6',
    ],
    [/^[\w\p{L}]+\s*:(?!.*(?:--|\.\.\|?>)).+$/u],
  ],
  members: { after: /^class\s/, pattern: /^[^{}]+$/ },
})

export const erDiagram = rewriter({
  header: 'erDiagram',
  rules: [
    [/^[\w\p{L}-]+\s*\{$/u],
    [/^([\w\p{L}-]+)(?:\s*\{\s*\})?$/u, '$1 {\n}'],
    // The library knows "zero or more" only with its brace the other way round.
    [/^([\w\p{L}-]+)\s*\}o(--|\.\.)(o\||\|\||o\{|\|\{)\s*([\w\p{L}-]+)\s*(:.+)$/u, '$1 o{$2$3 $4 $5'],
    [/^([\w\p{L}-]+)\s*(\|o|\|\||\}\|)(--|\.\.)(o\||\|\||o\{|\|\{)\s*([\w\p{L}-]+)\s*(:.+)$/u, '$1 $2$3$4 $5 $6'],
  ],
  members: { after: /\{$/, pattern: /^[^\s{}]+\s+\S/ },
})
