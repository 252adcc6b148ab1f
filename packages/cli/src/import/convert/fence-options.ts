/** What follows a code fence, in the spellings of VitePress, Starlight, Docusaurus and Python-Markdown. */
export interface FenceOptions {
  language: string
  /** Starlight's `diff lang="js"`: the signs of a diff, on code in another language. */
  isDiff?: boolean
  title?: string | undefined
  /** Highlight styles, by line from 1. */
  styles: Map<number, string>
  /** As they stand in `mark=`, `ins=` and `del=`. */
  words: { mark: string[]; ins: string[]; del: string[] }
  kwargs: Record<string, string>
  /** Bare words that mean nothing to Mau. */
  tags: string[]
  /** Anything else that has no equal. */
  unknown: string[]
}

type Mark = keyof FenceOptions['words']

const STYLES = { mark: 'default', ins: 'add', del: 'remove' }
const VALUE = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\{(?:"[^"]*"|'[^']*'|[^}])*\}+|/(?:\\.|[^/\\])+/(?=\s|$)`
const OPTION = new RegExp(String.raw`\[(.*)\]|(?:([\w-]+)(?:=| *= *(?=["'{/])))?(${VALUE}|[^\s{[]+)`, 'g')
const RANGES = /^[\d\s,-]*\d[\d\s,-]*$/
const LANGUAGE = /^([\p{L}\w+#.-]*)((?::[\w=.-]+|,[^\s,{]+)*)/u
const FILE_NAME = /^[\w@./-]*\.[A-Za-z]\w*$/
/** These two would make the block run, in ways that its code was not written for. */
const MEANS_MORE_IN_MAU = ['live', 'run']
const MOST_LINES = 100_000

export function readFenceOptions(info: string): FenceOptions {
  // Python-Markdown puts all between braces, with a dot before the language.
  const plain = info.replace(/^\{\s*\.([^{}]*)\}$/, '$1').replace(/^\.(?=\w)/, '')
  const [head = '', language = '', suffixes = ''] = (/^[\w-]+=/.test(plain) ? undefined : LANGUAGE.exec(plain)) ?? []
  const options: FenceOptions = {
    language: language.replace(/-vue$/, ''),
    styles: new Map(),
    words: { mark: [], ins: [], del: [] },
    kwargs: {},
    tags: [],
    unknown: [],
  }
  const rest = suffixes.replace(/^:([\w-]+\.\w+)$/, '[$1]').replace(/[:,]/g, ' ') + plain.slice(head.length)
  for (const [whole, title, key, value = ''] of rest.replace(/:(?=(?:no-)?line-numbers)/g, ' ').matchAll(OPTION)) {
    if (title !== undefined) options.title = title
    else if (options.title === undefined && FILE_NAME.test(whole)) options.title = whole
    else if (!readOption(options, key, value)) options.unknown.push(whole)
  }
  return options
}

function readOption(options: FenceOptions, key: string | undefined, written: string): boolean {
  const isDelimited = /^(["']).*\1$|^\{.*\}$/s.test(written)
  const value = isDelimited ? written.slice(1, -1).replace(/\\(["'])/g, '$1') : written
  const isFlag = key === undefined && /^[\w-]+$/.test(written)
  const { kwargs } = options
  switch (isFlag ? written : (key ?? 'mark')) {
    case 'title':
    case 'filename':
      options.title = value
      return !isFlag
    case 'mark':
    case 'ins':
    case 'del':
      return (
        !isFlag &&
        (key !== undefined || isDelimited || written[0] === '/') &&
        mark(options, (key ?? 'mark') as Mark, written, value)
      )
    case 'lang':
      if (options.language === 'diff') Object.assign(options, { language: value, isDiff: true })
      return options.isDiff === true
    case 'highlight':
    case 'hl_lines':
      return markLines(options, 'mark', value)
    case 'showLineNumbers':
    case 'line-numbers':
    case 'startLineNumber':
    case 'linenums':
    case 'linenos':
    case 'linenostart':
      if (/^\d+$/.test(value) && value !== '1') kwargs.line_numbers = value
      else kwargs.line_numbers ??= String(value !== 'false')
      return true
    case 'no-line-numbers':
      kwargs.line_numbers = 'false'
      return true
    case 'collapse':
      if (RANGES.test(value)) kwargs.collapse = value.trim()
      return RANGES.test(value)
    case 'wrap':
      if (value !== 'false') kwargs.wrap = 'true'
      return true
    case 'frame':
      if (value === 'terminal') kwargs.frame = value
      return true
    default:
      return isFlag && !MEANS_MORE_IN_MAU.includes(written) && options.tags.push(written) > 0
  }
}

function mark(options: FenceOptions, kind: Mark, written: string, value: string): boolean {
  if (written[0] !== '{') return options.words[kind].push(markedWord(value, /^\/.+\/$/.test(written))) > 0
  // Lines that have a label are marked, and the label is reported.
  const ranges = value.replace(/^(["']).*\1\s*:/, '')
  return markLines(options, kind, ranges) && ranges === value
}

export function markedWord(word: string, isPattern: boolean): string {
  const pattern = isPattern
    ? word
    : /^\/.*\/$|^\s|\s$|\\[{}]|\\$/.test(word)
      ? `/${word.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')}/`
      : undefined
  // Among arguments, a backslash before a brace would be taken away.
  return (pattern?.replace(/\\(.)/g, (pair, sign) => ('{}'.includes(sign) ? `[${sign}]` : pair)) ?? word).replaceAll(
    ',',
    '\\,',
  )
}

function markLines({ styles }: FenceOptions, kind: Mark, ranges: string): boolean {
  if (!RANGES.test(ranges)) return false
  for (const [, from, to = from] of ranges.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)) {
    for (let line = Number(from); line <= Math.min(Number(to), MOST_LINES); line++) styles.set(line, STYLES[kind])
  }
  return true
}
