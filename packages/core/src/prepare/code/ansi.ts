import { escapeCode } from '../../targets/html/escape.ts'
import { TERMINAL_ESCAPE } from '../../tree/terminal-escapes.ts'

const COLOURS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white']
const STYLES: Record<number, string> = { 1: 'bold', 2: 'dim', 3: 'italic', 4: 'underline', 7: 'inverse', 9: 'strike' }

/** What is in force, by what it sets: `colour`, `background`, or a style. */
type Pen = Map<string, string>

/** The HTML of each line. A colour lasts until it is reset, across lines too. */
export function ansiLines(lines: readonly string[]): string[] {
  const pen: Pen = new Map()
  const painted = (text: string) =>
    text && pen.size > 0
      ? `<span class="${[...pen.values()].map((name) => `ansi-${name}`).join(' ')}">${escapeCode(text)}</span>`
      : escapeCode(text)
  return lines.map((line) => {
    let html = ''
    let copied = 0
    for (const { 0: sequence, 1: parameters = '', 2: command, index } of line.matchAll(TERMINAL_ESCAPE)) {
      html += painted(line.slice(copied, index))
      copied = index + sequence.length
      if (command === 'm') setPen(pen, parameters.replace('2::', '2:').split(/[;:]/).map(Number).values())
    }
    return html + painted(line.slice(copied))
  })
}

function setPen(pen: Pen, codes: IterableIterator<number>): void {
  for (const code of codes) {
    const last = code % 10
    const tens = (code - last) / 10
    if (code === 0) pen.clear()
    else if (STYLES[code]) pen.set(STYLES[code], STYLES[code])
    else if (code === 22) for (const style of ['bold', 'dim']) pen.delete(style)
    else if (tens === 2) pen.delete(STYLES[last] ?? '')
    else if ([3, 4, 9, 10].includes(tens)) {
      const isText = tens === 3 || tens === 9
      const colour = COLOURS[last === 8 ? extendedColour(codes) : last]
      if (colour) pen.set(isText ? 'colour' : 'background', isText ? colour : `on-${colour}`)
      else pen.delete(isText ? 'colour' : 'background')
    }
  }
}

/** One of 256 or of millions becomes the nearest of the eight, which the stylesheet keeps legible on any page. */
function extendedColour(codes: Iterator<number>): number {
  const next = (): number => codes.next().value ?? 0
  if (next() === 2) return nearestColour([next(), next(), next()])
  const index = next()
  if (index < 16) return index % 8
  if (index >= 232) return index < 248 ? 0 : 7
  return nearestColour([36, 6, 1].map((step) => (Math.floor((index - 16) / step) % 6) * 51))
}

function nearestColour(channels: number[]): number {
  const [least, most] = [Math.min(...channels), Math.max(...channels)]
  if (most - least < 40) return most < 170 ? 0 : 7
  return channels.reduce((bits, value, bit) => (value >= (least + most) / 2 ? bits + (1 << bit) : bits), 0)
}
