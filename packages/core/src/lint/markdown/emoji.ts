import { type Finding, replacing } from '../finding.ts'
import type { Line } from '../line.ts'
import type { Prose } from '../prose.ts'

/** The common ones. Any other word between colons is more likely a role, a marker or a variable. */
const EMOJI = new Map(
  `tada 🎉,rocket 🚀,smile 😄,smiley 😃,grin 😁,joy 😂,wink 😉,heart ❤️,fire 🔥,sparkles ✨,star ⭐,zap ⚡,bug 🐛,bulb 💡,\
memo 📝,warning ⚠️,x ❌,white_check_mark ✅,heavy_check_mark ✔️,+1 👍,-1 👎,thumbsup 👍,thumbsdown 👎,100 💯,eyes 👀,\
wave 👋,clap 👏,pray 🙏,thinking 🤔,construction 🚧,point_right 👉,information_source ℹ️,boom 💥,sunglasses 😎`
    .split(',')
    .map((pair) => pair.split(' ') as [string, string]),
)
const SHORTCODE = /(?<!\S):([\w+-]{2,20}):(?![\w:])/dg

export function* emoji(prose: Prose): Iterable<Finding> {
  for (const { start, end, groups } of prose.matches(SHORTCODE)) {
    const character = EMOJI.get(groups[1] as string)
    if (character) yield replacing(start, end, character, `${groups[0]} is a Markdown emoji, which Mau shows as typed.`)
  }
}

/** At the start of a line, it defines a variable. */
export function emojiLine(line: Line): Finding | undefined {
  const name = (line.construct.kind === 'variable' && /^:([\w+-]+): /.exec(line.text)?.[1]) || ''
  const character = EMOJI.get(name)
  if (!character || name.length < 2 || line.source.text.includes(`{${name}}`)) return undefined
  // Among other definitions, it is one of them.
  if (line.at(-1).startsWith(':') || line.at(1).startsWith(':')) return undefined
  const message = `:${name}: is a Markdown emoji. Here it defines a variable, and the line is left out.`
  return replacing(line.start(), line.start() + name.length + 2, character, message)
}
