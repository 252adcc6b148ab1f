import { escapeCode } from '../../targets/html/escape.ts'

/** Code as lines of HTML. */
export type Painter = (code: string) => { lines: string[]; colours?: string | undefined }

interface Session {
  /** The language of what is typed after a prompt. */
  language: string
  prompt: RegExp
  /** A line that ends so is continued on the next, without a prompt. */
  continued?: RegExp
}

const SHELL: Session = {
  language: 'shellscript',
  prompt:
    /^(?:\([^\s()]+\) ?)?(?:\[[^\]\n]{1,80}\]|[\w.-]{1,80}@[\w.:~/-]{1,200}(?: [\w.~/-]{1,200} ?)?)?[$#%❯](?: |$)/,
  continued: /\\$/,
}
const PYTHON: Session = { language: 'python', prompt: /^(?:>>>|\.\.\.)(?: |$)/ }

/** Transcripts of a terminal, where only what follows a prompt is code. */
export const SESSIONS = new Map<string, Session>([
  ['console', SHELL],
  ['shell-session', SHELL],
  ['shellsession', SHELL],
  ['pycon', PYTHON],
  ['python-console', PYTHON],
])

/** Prompts and output get Pygments' classes for them. What was typed is highlighted as one program. */
export function paintSession(transcript: string, session: Session, paint: Painter): ReturnType<Painter> {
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
