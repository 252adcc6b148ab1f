import type { ShikiPrimitive } from '@shikijs/primitive'
import { didYouMean } from '../../diagnostics/nearest.ts'
import type { Themes } from '../../options/options.ts'
import { escapeCode, escapeHtml } from '../../targets/html/escape.ts'
import { TOO_SLOW, withinTime } from '../time-limit.ts'
import { linesWithClasses } from './classes.ts'
import { forgetTokenisers, tokeniserFor } from './grammars.ts'
import type { HighlightJob, HighlightResult } from './job.ts'
import { GRAMMARS, SESSIONS, type Session } from './languages.ts'

// A grammar's time can grow with the square of a line's length, so a huge line stays plain. Shiki's own limit on time
// is so short that the output would depend on the machine.
const LIMITS = { tokenizeMaxLineLength: 1000, tokenizeTimeLimit: 0 }
const MILLISECONDS_A_CHARACTER = 0.1

/** Code as lines of HTML. */
type Painter = (code: string) => { lines: string[]; colours?: string | undefined }

export async function highlightWithShiki({ code, language, themes }: HighlightJob): Promise<HighlightResult> {
  const name = language.toLowerCase()
  const session = SESSIONS.get(name)
  const grammar = session?.grammar ?? GRAMMARS.get(name)
  if (!grammar && name !== 'text') {
    const hint =
      didYouMean(name, [...GRAMMARS.keys(), ...SESSIONS.keys()]) ?? 'For plain code, name the language "text".'
    return { unknown: 'language', name: language, hint }
  }

  const lang = grammar ?? 'text'
  const shiki = await tokeniserFor(lang, code, themes !== undefined)
  const missing = themes && (await loadThemes(shiki, themes))
  if (missing) return missing
  const paint = themes ? await withColours(shiki, lang, themes) : withClasses(shiki, lang)
  const work = () => (session ? paintSession(code, session, paint) : paint(code))
  const painted = await withinTime(work, code.length * MILLISECONDS_A_CHARACTER)
  if (painted !== TOO_SLOW) return { html: painted.lines.join('\n'), colours: painted.colours }
  forgetTokenisers()
  return { tooSlow: true }
}

function withClasses(shiki: ShikiPrimitive, lang: string): Painter {
  return (code) => ({ lines: linesWithClasses(shiki, lang, code, LIMITS.tokenizeMaxLineLength) })
}

async function withColours(shiki: ShikiPrimitive, lang: string, { light, dark = light }: Themes): Promise<Painter> {
  const { codeToTokens } = await import('shiki/core')
  // With two themes, Shiki gives each colour for both. `light-dark()` lets the page's colour scheme choose.
  const defaultColor = dark === light ? 'light' : 'light-dark()'
  const own = (declarations: string[]) => escapeHtml(declarations.filter((one) => !one.startsWith('--')).join(';'))
  return (code) => {
    const { tokens, fg, bg } = codeToTokens(shiki, code, { lang, themes: { light, dark }, defaultColor, ...LIMITS })
    const lines = tokens.map((line) => {
      const spans = line.map(({ content, htmlStyle = {} }) => {
        const style = own(Object.entries(htmlStyle).map(([name, value]) => `${name}:${value}`))
        return style ? `<span style="${style}">${escapeCode(content)}</span>` : escapeCode(content)
      })
      return spans.join('')
    })
    return { lines, colours: own(`background-color:${bg};color:${fg}`.split(';')) }
  }
}

async function loadThemes(
  shiki: ShikiPrimitive,
  { light, dark = light }: Themes,
): Promise<HighlightResult | undefined> {
  const available = new Map(Object.entries((await import('shiki/themes')).bundledThemes))
  for (const name of [light, dark]) {
    const load = available.get(name)
    if (!load) return { unknown: 'theme', name, hint: didYouMean(name, available.keys()) }
    if (!shiki.getLoadedThemes().includes(name)) await shiki.loadTheme(load)
  }
  return undefined
}

/** Prompts and output get Pygments' classes for them. What was typed is highlighted as one program. */
function paintSession(transcript: string, session: Session, paint: Painter): ReturnType<Painter> {
  let continued = false
  const parts = transcript.split('\n').map((line) => {
    const prompt = continued ? '' : session.prompt.exec(line)?.[0]
    continued = prompt !== undefined && session.continued?.test(line) === true
    return { line, prompt }
  })
  const typed = parts.flatMap(({ line, prompt }) => (prompt === undefined ? [] : [line.slice(prompt.length)]))
  const { lines, colours } = paint(typed.join('\n'))
  const span = (name: string, text: string) => text && `<span class="${name}">${escapeCode(text)}</span>`
  let next = 0
  return {
    lines: parts.map(({ line, prompt }) =>
      prompt === undefined ? span('go', line) : span('gp', prompt) + lines[next++],
    ),
    colours,
  }
}
