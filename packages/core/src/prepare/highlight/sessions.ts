import { escapeCode } from '../../targets/html/escape.ts'
import { ShellCommand } from './shell-commands.ts'

/** Code as lines of HTML. */
export type Painter = (code: string) => { lines: string[]; colours?: string | undefined }

interface Transcript {
  lines: string[]
  prompts: (string | undefined)[]
  /** The index of the last line that has this text, with or without a secondary prompt. */
  lastWith: Map<string, number>
}

interface Session {
  /** The language of what is typed after a prompt. */
  language: string
  prompt: RegExp
  /** The prompt of each line of the command that starts at a line with one. It is empty where none was shown. */
  commandAt(transcript: Transcript, start: number): string[]
}

const SECONDARY_PROMPT = /^>(?: |$)/

const SHELL: Session = {
  language: 'shellscript',
  prompt:
    /^(?:\([^\s()]+\) ?)?(?:\[[^\]\n]{1,80}\]|[\w.-]{1,80}@[\w.:~/-]{1,200}(?: [\w.~/-]{1,200} ?)?)?[$#%❯](?: |$)/,
  commandAt: shellCommandAt,
}
const PYTHON: Session = { language: 'python', prompt: /^(?:>>>|\.\.\.)(?: |$)/, commandAt: statementAt }

/** Transcripts of a terminal, where only what follows a prompt is code. */
export const SESSIONS = new Map<string, Session>([
  ['console', SHELL],
  ['shell-session', SHELL],
  ['shellsession', SHELL],
  ['pycon', PYTHON],
  ['python-console', PYTHON],
])

function statementAt({ prompts }: Transcript, start: number): string[] {
  let end = start + 1
  while (prompts[end]?.startsWith('...')) end++
  return prompts.slice(start, end) as string[]
}

/** It goes on through here-documents, quotes, loops and pipes. If those never end, only a backslash counts. */
function shellCommandAt({ lines, prompts, lastWith }: Transcript, start: number): string[] {
  const found = [prompts[start] ?? '']
  const command = new ShellCommand()
  command.add((lines[start] ?? '').slice(found[0]?.length))
  // After a backslash, a lone `> file` is a redirection.
  const isRedirection = lines[start]?.endsWith('\\') && /^> [^\s-]\S*$/.test(lines[start + 1] ?? '')
  const hasPrompts = SECONDARY_PROMPT.test(lines[start + 1] ?? '') && !isRedirection
  for (let at = start + 1; !command.isFinished; at++) {
    const line = lines[at]
    const neverEnds = command.isInDocument
      ? (lastWith.get(command.delimiters[0] ?? '') ?? 0) < at
      : prompts[at] !== undefined && !lines[at - 1]?.endsWith('\\')
    if (line === undefined || neverEnds) {
      const last = found.findIndex((_, index) => !lines[start + index]?.endsWith('\\'))
      return last < 0 ? found : found.slice(0, last + 1)
    }
    const prompt = (hasPrompts && SECONDARY_PROMPT.exec(line)?.[0]) || ''
    found.push(prompt)
    command.add(line.slice(prompt.length))
  }
  return found
}

/** Prompts and output get Pygments' classes. Each command is highlighted alone, so that none can throw off the next. */
export function paintSession(text: string, session: Session, paint: Painter): ReturnType<Painter> {
  const lines = text.split('\n')
  const prompts = lines.map((line) => session.prompt.exec(line)?.[0])
  const lastWith = new Map(lines.map((line, index) => [line.replace(SECONDARY_PROMPT, '').trim(), index]))
  const span = (name: string, part: string) => part && `<span class="${name}">${escapeCode(part)}</span>`
  const painted: string[] = []
  let colours: string | undefined
  while (painted.length < lines.length) {
    const start = painted.length
    if (prompts[start] === undefined) {
      painted.push(span('go', lines[start] ?? ''))
      continue
    }
    const own = session.commandAt({ lines, prompts, lastWith }, start)
    const command = paint(own.map((prompt, index) => lines[start + index]?.slice(prompt.length)).join('\n'))
    colours = command.colours
    for (const [index, prompt] of own.entries()) painted.push(span('gp', prompt) + (command.lines[index] ?? ''))
  }
  return { lines: painted, colours: colours ?? paint('').colours }
}
