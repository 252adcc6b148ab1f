import { asWord, HEADLESS, label } from './labels.ts'
import { mention, NAME, Nesting, type Rewriter, type Rule, re, readBy, Undrawable } from './statements.ts'

const CLASS = String.raw`(${NAME}(?:[-.]${NAME})*)(~[^\s{}:]+(?:, [^\s{}:]+)*~)?`
const ARROW = String.raw`(?:<\||<)(?:--|\.\.)|(?:--|\.\.)(?:\|>|>)|\*--|(?<=[\s"])o--|--\*|--o(?=[\s"])|--(?!o)|\.\.(?!o)`
const METHOD = /^([-+#~]?)\s*(.+?)\((.*)\)([$*]?)\s*(.*?)([$*]?)$/
const ATTRIBUTE = /^([-+#~]?)\s*(.+?)([$*]?)$/

interface Class {
  name: string
  annotation?: string
  members: string[]
}

export const classDiagram: Rewriter = ([, ...statements], leaveOut) => {
  const classes = new Map<string, Class>()
  const relations: (() => string)[] = []
  const nesting = new Nesting<Class | undefined>()

  function classOf(name: string, generic = ''): Class {
    const found = mention(classes, name, (): Class => ({ name: asWord(name), members: [] }))
    if (generic) found.name = asWord(withGenerics(name + generic))
    return found
  }

  function addMember(owner: Class, text: string): void {
    const annotation = /^<<(.+)>>$/.exec(text)?.[1]
    if (annotation === undefined) return void owner.members.push(memberOf(text))
    if (owner.annotation || !/^\w+$/.test(annotation)) throw new Undrawable(`the annotation "${text}" cannot be drawn`)
    owner.annotation = annotation
  }

  function relate(
    from: string,
    fromGeneric: string,
    fromCount: string,
    arrow: string,
    toCount: string,
    to: string,
    toGeneric: string,
    text: string,
  ): void {
    const [source, target] = [classOf(from, fromGeneric), classOf(to, toGeneric)]
    const isPlain = arrow === '--' || arrow === '..'
    const counts = [(isPlain ? HEADLESS : '') + fromCount, toCount].map((count) => count && `"${label(count)}"`)
    const line = `${counts[0]} ${isPlain ? `${arrow}>` : arrow} ${counts[1]}`
    // A later statement may give a class its type parameter.
    relations.push(() => `${source.name} ${line} ${target.name}${text.trim() && ` : ${label(text)}`}`)
  }

  // biome-ignore format: one rule a line
  const rules: Rule[] = [
    [re`(class\s+${CLASS}\s*\{)`, (statement, name, generic) => nesting.open(statement, classOf(name, generic))],
    [re`class\s+${CLASS}(?:\s*\{\s*\})?`, classOf],
    [re`class\s+${CLASS}\s*\{\s*([^{}]+?)\s*\}`, (name, generic, text) => addMember(classOf(name, generic), text)],
    [re`(<<.+>>)\s*${CLASS}`, (text, name, generic) => addMember(classOf(name, generic), text)],
    [re`${CLASS}\s*(?:"([^"]*)")?\s*(${ARROW})\s*(?:"([^"]*)")?\s*${CLASS}\s*(?::(.*))?`, relate],
    [re`${CLASS}\s*:(?!::)\s*(.+)`, (name, generic, text) => addMember(classOf(name, generic), text)],
    [re`(namespace\s+(\S+)\s*\{)`, (statement, name) => [nesting.open(statement, undefined), leaveOut(`the frame of the namespace "${name}"`)]],
    [re`\}`, () => nesting.close('}')],
    [re`direction\s+T[BD]`, () => {}],
    [re`((?:direction|style|classDef|cssClass|click|link|callback)\s.*)`, (statement) => leaveOut(`"${statement}"`)],
  ]
  for (const statement of statements) {
    const owner = nesting.innermost
    if (owner && !/[{}]/.test(statement)) addMember(owner, statement)
    else readBy(owner && statement !== '}' ? [] : rules, statement)
  }
  nesting.end()

  const declared = [...classes.values()].flatMap(({ name, annotation, members }) => [
    `class ${name} {`,
    annotation ? `<<${annotation}>>` : '',
    ...members,
    '}',
  ])
  return ['classDiagram', ...declared, ...relations.map((relation) => relation())]
}

/** As one word, since the library would take the first of two for a type, and swap them. */
function memberOf(text: string): string {
  const word = (part: string) => asWord(withGenerics(part))
  const [, access, name, parameters = '', early, type = '', late] = METHOD.exec(text) ?? []
  if (name) return `${access}${word(name)}${early || late}(${word(parameters)}) ${word(type.replace(/^:\s*/, ''))}`
  const [, visibility, whole = '', classifier] = ATTRIBUTE.exec(text) ?? []
  return `${visibility}${word(whole)}${classifier}`
}

/** `List~List~int~~` is `List<List<int>>`: a tilde before a word opens. */
function withGenerics(text: string): string {
  return (text.match(/~/g)?.length ?? 0) % 2 === 1
    ? text
    : text.replace(/~(?=[\p{L}\p{N}_?])/gu, '<').replaceAll('~', '>')
}
