import { type FenceOptions, markedWord } from './fence-options.ts'

export interface CodeLine {
  code: string
  style: string | undefined
}

const OPEN = String.raw`(?:\/\/|#|<!--|\{?\/\*|--|;+|%+)`
const CLOSE = String.raw`(?:-->|\*\/\}?)?`
/** VitePress's `// [!code ++]`. */
const NOTATION = / ?\[!code (\+\+|--|highlight|hl|focus|error|warning|word:(?:\\.|[^:\]])+)(?::(\d+))?\]/g
const EMPTY_COMMENT = new RegExp(String.raw`(?<![ \t])[ \t]*${OPEN}[ \t]*${CLOSE}[ \t]*$`)
/** Docusaurus's `// highlight-next-line`. */
const MAGIC_COMMENT = new RegExp(String.raw`^\s*${OPEN}\s*highlight-(next-line|start|end)\s*${CLOSE}\s*$`)
const STYLES: Record<string, string> = {
  '++': 'add',
  '--': 'remove',
  focus: 'focus',
  error: 'error',
  warning: 'important',
}

/** The lines of a code block, without the comments that only say how to show them. Marked words go to `options`. */
export function linesOfCode(text: string, options: FenceOptions): CodeLine[] {
  const lines: CodeLine[] = []
  let running = { style: '', lines: 0 }
  const all = text === '' ? [] : text.split('\n')
  for (const [index, written] of (options.isDiff ? withoutSigns(all, options) : all).entries()) {
    const magic = options.styles.size === 0 ? MAGIC_COMMENT.exec(written)?.[1] : undefined
    if (magic) {
      running = {
        style: 'default',
        lines: magic === 'start' ? Number.POSITIVE_INFINITY : Number(magic === 'next-line'),
      }
      continue
    }
    let code = written.replace(NOTATION, (_, kind: string, count = '1') => {
      if (kind.startsWith('word:'))
        options.words.mark.push(markedWord(kind.slice('word:'.length).replace(/\\(.)/g, '$1'), false))
      else running = { style: STYLES[kind] ?? 'default', lines: Number(count) }
      return ''
    })
    if (code !== written) {
      code = code.replace(EMPTY_COMMENT, '')
      // A comment on a line of its own is for the next line.
      if (code.trim() === '') continue
    }
    const style = running.lines-- > 0 ? running.style : options.styles.get(index + 1)
    lines.push({ code: code.replaceAll('[!!code ', '[!code '), style })
  }
  return lines
}

/** The signs of a diff become styles. Where they have a column of their own, that column goes too. */
function withoutSigns(lines: string[], { styles }: FenceOptions): string[] {
  const margins = lines.filter((line) => line.trim()).map((line) => /^[+-]?\s*/.exec(line)?.[0].length ?? 0)
  const margin = margins.reduce((least, width) => Math.min(least, width), Number.POSITIVE_INFINITY)
  return lines.map((line, index) => {
    const sign = /^[+-](?![+-])/.exec(line)?.[0]
    if (sign) styles.set(index + 1, sign === '+' ? 'add' : 'remove')
    return sign && margin > 0 ? ` ${line.slice(1)}`.slice(margin) : line.slice(sign ? 1 : margin)
  })
}
