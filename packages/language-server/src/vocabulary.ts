/** What a macro, an include or an alias is for. Its parameters come in their order, and those with `=` go by name. */
export interface Entry {
  summary: string
  parameters: string[]
}

const table = (entries: Record<string, [summary: string, parameters?: string]>) =>
  new Map<string, Entry>(
    Object.entries(entries).map(([name, [summary, names]]) => [name, { summary, parameters: names?.split(' ') ?? [] }]),
  )

export const MACROS = table({
  link: ['A link to a URL, a file or another document.', 'target text title='],
  mailto: ['A link to an email address.', 'email text title='],
  header: ['A link to a header of this document, by its name.', 'header_id text'],
  footnote: ['The mark of a footnote, whose text is a block with `[footnote=NAME]`.', 'name'],
  image: ['An image within the line.', 'uri alt_text width height'],
  class: ['Text with CSS classes, which follow it.', 'text classes'],
  unicode: ['A character, by its code point in hexadecimal.', 'value'],
  raw: ['Text that goes into the output as it is.', 'value'],
  math: ['A formula in TeX, within the line.', 'tex'],
  del: ['Text that is struck out.', 'text'],
  mark: ['Text that is marked, as with a highlighter pen.', 'text'],
  kbd: ['A key, or several.', 'keys'],
  badge: ['A small label.', 'text variant'],
  br: ['A line break.'],
  code: ['Code within the line, with syntax highlighting.', 'text language'],
  if: ['One text or the other, by a condition: `[if:NAME==VALUE](yes, no)`.', 'true_case false_case'],
  ifeval: ['The value of one variable or the other, read as Mau, by a condition.', 'true_case false_case'],
})

const CODE = 'line_numbers= mark= ins= del= collapse= frame= wrap= variables= marker_delimiter='

export const INCLUDES = table({
  mau: [
    'Another Mau file, or a part of it. `call:NAME=VALUE` gives it a variable.',
    'uri lines= region= pass_environment=',
  ],
  more: ['The end of the excerpt. It shows nothing.'],
  image: ['An image, a video or a sound, as a figure.', 'uri alt_text classes width= height='],
  source: ['A file, or a part of it, as code.', `uri language lines= region= skip= ${CODE}`],
  table: ['A CSV file as a table.', 'uri header= align= delimiter='],
  raw: ['A file that goes into the output as it is.', 'uri'],
  toc: ['The table of contents.'],
  footnotes: ['The list of footnotes.'],
  blockgroup: ['The blocks of a group, as tabs or side by side.', 'group tabs='],
})

export const ALIASES = table({
  source: ['Code, with syntax highlighting.', `language ${CODE}`],
  table: ['A table, with `|` between its cells.', 'header= align='],
  math: ['A formula in TeX.'],
  diagram: ["A diagram in Graphviz's language."],
  mermaid: ["A diagram in Mermaid's language.", 'alt='],
  run: ['Code that is run when the document is built, with its output.', 'language embed='],
  note: ['A note, in a box.', 'title='],
  tip: ['A tip, in a box.', 'title='],
  important: ['Something not to miss, in a box.', 'title='],
  caution: ['A word of caution, in a box.', 'title='],
  warning: ['A warning, in a box.', 'title='],
  danger: ['A danger, in a box.', 'title='],
  details: ['Content that the reader opens.', 'title open='],
  list: ['A list whose items hold the blocks that follow them.', 'start='],
  steps: ['Numbered steps.', 'start='],
  tasks: ['A list whose items start with `[ ]` or `[x]`.'],
  cards: ['A grid of cards.'],
  card: ['One card.', 'href icon='],
  tree: ['A tree of files.'],
})

/** What the arguments line of any node may say. */
export const COMMON = ['id=', 'classes=', 'name=', 'footnote=', 'group=', 'position=', 'engine=']
export const ENGINES = ['source', 'raw', 'table', 'math', 'diagram', 'mermaid', 'run']

export function signatureOf(kind: 'macro' | 'include' | 'alias', name: string, parameters: readonly string[]): string {
  const list = parameters.map((parameter) => parameter.replace('=', '=…'))
  if (kind === 'alias') return `[${[`@${name}`, ...list].join(', ')}]`
  return kind === 'macro'
    ? `[${name}](${list.join(', ')})`
    : `<< ${name}${list.length > 0 ? ':' : ''}${list.join(', ')}`
}
