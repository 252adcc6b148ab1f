import { change, type Finding, replacing } from '../finding.ts'
import type { Prose } from '../prose.ts'
import { link } from '../spelling.ts'

/** A style, with the text that touches its markers from outside. */
interface Pair {
  before: string
  content: string
  after: string
}

// Scripts without spaces put styles between letters all the time.
const LETTER = String.raw`[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\d]`
const ENDS_IN_WORD = new RegExp(`${LETTER}$`, 'u')
const STARTS_WORD = new RegExp(`^${LETTER}`, 'u')
const URL_SO_FAR = /(?:\b[a-z]+:\/\/|\bwww\.)\S*$/
const NAMES: Record<string, string> = { '*': 'bold text', _: 'italics', '^': 'a superscript', '~': 'a subscript' }

/** Two markers that each belong to the text beside them, and so were not meant as a pair. */
function areStrangers({ before, content, after }: Pair): boolean {
  // a * b * c, and char* a, int* b
  if (/^\s/.test(content)) return /\s$/.test(content) || (ENDS_IN_WORD.test(before) && !STARTS_WORD.test(after))
  // ~5 to ~10, and *.js or *.ts, but not *Note: *this
  if (/[\s(]$/.test(content)) return after !== '' && !/[:.!?]\s$/.test(content) && !/^[.,;:!?)]+$/.test(after)
  // x^2 + y^2
  return (
    /\s/.test(content) &&
    /[\p{L}\d)]$/u.test(before) &&
    ENDS_IN_WORD.test(before.replace(/\)$/, '0')) &&
    /^[(\w]/.test(after)
  )
}

const ACCIDENTS: Record<string, (pair: Pair) => boolean> = {
  // snake_case_name and _two_words_, but not _counter_intuitive
  _: ({ before, after }) => ENDS_IN_WORD.test(before) || /^[A-Za-z\d]+[_(]|^[A-Z]{2}/.test(after),
  // 2*3*4, a*b*c and src/*/lib/*, but not un*believ*able
  '*': ({ before, content, after }) =>
    (/(?:\d|\)|(?<!\p{L})[A-Za-z])$/u.test(before) && /^(?:\d|\(|[A-Za-z](?!\p{L}))/u.test(after)) ||
    (/^[./]/.test(content) && /[./,]$/.test(content) && (before.endsWith('/') || /^[./]\w/.test(after))),
  // x^2+y^2, but not 10^-3^
  '^': ({ content, after }) => /^\d/.test(after) && /.[-+*/=,|]/.test(content),
  // ~5-~10 and ~/a:~/b, but not H~2~O
  '~': ({ content, after }) => /^[\d/]/.test(after) && /^[\d/].*[-–/:,、，]/.test(content),
}

export function* accidentalStyle(prose: Prose): Iterable<Finding> {
  const { text, written, offset } = prose
  for (const { node, start, end } of prose.nodes) {
    const marker = text.charAt(start)
    if (node.type !== 'style' || end - start === 2 || !(marker in NAMES)) continue
    const before = /[^\s\ufffc]*$/.exec(text.slice(Math.max(0, start - 200), start))?.[0] ?? ''
    const after = /^[^\s\ufffc]*/.exec(text.slice(end, end + 200))?.[0] ?? ''
    const pair = { before, content: text.slice(start + 1, end - 1), after }
    const message = `Mau reads "${marker}…${marker}" here as ${NAMES[marker]}, and drops both markers.`

    const url = URL_SO_FAR.exec(before)?.[0]
    if (url) {
      const from = start - url.length
      const whole = (/^[^\s<>"]*/.exec(written.slice(from))?.[0] ?? '').replace(/[.,;:!?']+$/, '')
      const bare = whole.includes('(') ? whole : whole.replace(/\).*$/, '')
      const spelled = bare.startsWith('www.') ? link(`https://${bare}`, bare.replace(/[*_^~]/g, '\\$&')) : link(bare)
      const isAlone = !/[*_^~]/.test(before.slice(0, -url.length)) && !bare.includes('\\')
      const effect = { yields: bare.replace(/^www\./, 'https://www.') }
      yield { ...replacing(offset + from, offset + from + bare.length, spelled, message, isAlone), effect }
    } else if (areStrangers(pair) || ACCIDENTS[marker]?.(pair)) {
      yield escaping(prose, start, end, pair, message)
    }
  }
}

function escaping({ text, offset, source }: Prose, start: number, end: number, pair: Pair, message: string): Finding {
  const marker = text.charAt(start)
  // The second marker may be meant to open a style of its own, as in `my_var is _good_`.
  const opensAnother = /\s$/.test(pair.content) && !/^\s/.test(pair.content) && ENDS_IN_WORD.test(pair.before)
  const first = start - pair.before.length
  const last =
    opensAnother && text.includes(marker, end) ? start + pair.content.search(/\s/) + 1 : end + pair.after.length
  const places: number[] = []
  for (let at = text.indexOf(marker, first); at >= 0 && at < last; at = text.indexOf(marker, at + 1)) places.push(at)
  const isInside = (at: number) => ENDS_IN_WORD.test(text.charAt(at - 1)) && STARTS_WORD.test(text.charAt(at + 1))
  const changes = places.map((at) => change(offset + at, offset + at + 1, `\\${marker}`))
  const certain = places.every(isInside) && !mayBeStressed(text.slice(first, last), source.text)
  return { start: offset + first, end: offset + last, message, changes, certain }
}

/** Only a dictionary could tell un_believ_able from max_line_length, unless the file also has the word as code. */
function mayBeStressed(written: string, file: string): boolean {
  const word = /^[("'“‘]*(\p{L}[\p{Ll}-]*_[\p{L} -]+_[\p{Ll}-]+)(?:['’]s)?[)"'”’.,;:!?]*$/u.exec(written)?.[1]
  // Two names, as in "my_var and other_var", have words between them.
  return word !== undefined && word.split(' ').length < 3 && !file.includes(`\`${word}\``)
}
