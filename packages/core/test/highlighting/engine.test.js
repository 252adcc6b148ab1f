import { createMau } from '@mau-js/core'
import { decodeHTML } from 'entities'
import { createHighlighter } from 'shiki'
import { expect, test } from 'vitest'
import { SAMPLES } from './samples.js'

// Of Shiki's themes, this one tells many scopes apart.
const theme = 'one-dark-pro'
const mau = createMau({ highlighter: { themes: { light: theme } } })

/** Each run of one colour, as `colour text`. */
function runsOf(tokens) {
  const runs = []
  for (const [colour, text] of tokens) {
    if (runs.at(-1)?.startsWith(colour)) runs[runs.length - 1] += text
    else runs.push(`${colour} ${text}`)
  }
  return runs
}

async function ours(language, code) {
  const { output } = await mau.process(`[@source, ${language}, marker_delimiter=""]\n~~~~\n${code}\n~~~~`)
  const spans = output.matchAll(/<span style="color:(#\w+)[^>]*>([^<]*)/g)
  return runsOf([...spans].map(([, colour, text]) => [colour, decodeHTML(text)]))
}

test.each(Object.entries(SAMPLES))('%s is coloured as Oniguruma colours it, from any line on', async (lang, code) => {
  const shiki = await createHighlighter({ themes: [theme], langs: [lang] })
  const lines = code.split('\n')
  for (const start of lines.keys()) {
    const part = lines.slice(start).join('\n')
    const tokens = shiki.codeToTokensBase(part, { lang, theme, tokenizeTimeLimit: 0 }).flat()
    expect(await ours(lang, part)).toEqual(runsOf(tokens.map(({ color, content }) => [color, content])))
  }
})
