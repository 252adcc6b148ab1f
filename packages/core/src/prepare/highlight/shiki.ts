import type { HighlighterCore } from 'shiki/core'
import { didYouMean } from '../../diagnostics/nearest.ts'
import type { Themes } from '../../options/options.ts'
import { escapeCode, escapeHtml } from '../../targets/html/escape.ts'
import { TOO_SLOW, withinTime } from '../time-limit.ts'
import { linesWithClasses } from './classes.ts'
import { forgetTokenisers, tokeniserFor, tokeniserWith } from './grammars.ts'
import type { HighlightJob, HighlightResult } from './job.ts'
import { GRAMMARS } from './languages.ts'
import { type Painter, paintSession, SESSIONS } from './sessions.ts'

// A grammar's time can grow with the square of a line's length, so a huge line stays plain. Shiki's own limit on time
// is so short that the output would depend on the machine.
const LIMITS = { tokenizeMaxLineLength: 1000, tokenizeTimeLimit: 0 }
const MILLISECONDS_A_CHARACTER = 0.1

export async function highlightWithShiki({
  code,
  language,
  themes,
  userGrammar,
}: HighlightJob): Promise<HighlightResult> {
  const name = language.toLowerCase()
  const session = userGrammar ? undefined : SESSIONS.get(name)
  const grammar = userGrammar?.name ?? session?.language ?? GRAMMARS.get(name)
  if (!grammar && name !== 'text') {
    const hint =
      didYouMean(name, [...GRAMMARS.keys(), ...SESSIONS.keys()]) ?? 'For plain code, name the language "text".'
    return { unknown: 'language', name: language, hint }
  }

  const lang = grammar ?? 'text'
  const shiki = await (userGrammar ? tokeniserWith(userGrammar) : tokeniserFor(lang, code))
  const missing = themes && (await loadThemes(shiki, themes))
  if (missing) return missing
  const paint = themes ? withColours(shiki, lang, themes) : withClasses(shiki, lang)
  const work = () => (session ? paintSession(code, session, paint) : paint(code))
  const painted = await withinTime(work, code.length * MILLISECONDS_A_CHARACTER)
  if (painted !== TOO_SLOW) return { html: painted.lines.join('\n'), colours: painted.colours }
  forgetTokenisers()
  return { tooSlow: true }
}

function withClasses(shiki: HighlighterCore, lang: string): Painter {
  return (code) => ({ lines: linesWithClasses(shiki.codeToTokensBase(code, { lang, theme: 'pygments', ...LIMITS })) })
}

function withColours(shiki: HighlighterCore, lang: string, { light, dark = light }: Themes): Painter {
  // With two themes, Shiki gives each colour for both. `light-dark()` lets the page's colour scheme choose.
  const defaultColor = dark === light ? 'light' : 'light-dark()'
  const own = (declarations: string[]) => escapeHtml(declarations.filter((one) => !one.startsWith('--')).join(';'))
  return (code) => {
    const { tokens, fg, bg } = shiki.codeToTokens(code, { lang, themes: { light, dark }, defaultColor, ...LIMITS })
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
  shiki: HighlighterCore,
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
