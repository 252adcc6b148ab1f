import type { NodeOf } from '@mau-js/core'
import type { Rendering } from '@mau-js/core/internal/pipeline'
import {
  collapsedIn,
  collapsedLabel,
  looksOf,
  markedTerms,
  PYGMENTS_NAMES,
  TERMINAL_ESCAPE,
} from '@mau-js/core/internal/tree'
import type { CodeOptions } from '../runtime/starlight/code.ts'

/** Languages that Shiki knows by another name. */
const LANGUAGES = new Map([
  ...PYGMENTS_NAMES,
  ['shell-session', 'console'],
  ['pycon', 'python'],
  ['python-console', 'python'],
])
/** Without `frame=`, Expressive Code goes by the language. */
const FRAMES = new Map([
  ['terminal', 'terminal'],
  ['none', 'code'],
])

const SHELLS = /^(?:ansi|bash|bat|batch|cmd|console|fish|nu|powershell|ps1?|sh|shell(?:-?session)?|zsh)$/i

/** Gives our own block the frame that Expressive Code would choose: a terminal for commands, but not for a script. */
export function chooseFrame(node: NodeOf<'source'>, title: string | undefined): void {
  const isScript = /\.\w+$/.test(title ?? '') || node.content[0]?.lineContent.startsWith('#!')
  if (SHELLS.test(node.language) && !isScript)
    node.attributes = { ...node.attributes, kwargs: { frame: 'terminal', ...node.attributes.kwargs } }
}

/** A source block's arguments, as Expressive Code takes them. */
export function codeOptionsOf(node: NodeOf<'source'>, title: string | undefined, rendering: Rendering): CodeOptions {
  const { frame = '', wrap } = node.attributes.kwargs
  // For its warnings.
  looksOf(node, rendering)
  const language = node.language.toLowerCase()
  const options = {
    lang: LANGUAGES.get(language) ?? language,
    title,
    frame: FRAMES.get(frame),
    wrap: wrap ? wrap === 'true' : undefined,
  }
  const terms = (type: string) =>
    markedTerms(node, type, rendering.settings.safe).map(({ pattern }): [string, string] => [
      pattern.source,
      pattern.flags,
    ])
  const words = { mark: terms('mark'), ins: terms('ins'), del: terms('del') }
  return {
    options,
    words,
    collapsed: collapsedRanges(node, rendering),
    ...(language === 'ansi' && { code: withColours(node) }),
  }
}

function collapsedRanges(node: NodeOf<'source'>, rendering: Rendering): CodeOptions['collapsed'] {
  const hidden = collapsedIn(node, rendering)
  return hidden.flatMap((isHidden, index) => {
    if (!isHidden || hidden[index - 1]) return []
    const last = hidden.indexOf(false, index)
    return { first: index + 1, last, label: collapsedLabel(last - index, rendering.words) }
  })
}

/** Expressive Code knows only the sequences for colours, and only with a real ESC. */
function withColours({ content }: NodeOf<'source'>): string {
  const written = content.map((line) => line.withEscapes ?? line.lineContent).join('\n')
  return written.replace(TERMINAL_ESCAPE, (_, parameters, command) => (command === 'm' ? `\x1b[${parameters}m` : ''))
}
