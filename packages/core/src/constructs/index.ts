import type { MauOptions } from '../options/options.ts'
import type { Plugin } from '../plugins/plugin.ts'
import { badge } from './badge.ts'
import { cards } from './cards.ts'
import { code } from './code.ts'
import { details } from './details.ts'
import { diagram } from './diagram/diagram.ts'
import { kbd } from './kbd.ts'
import { lineBreak } from './line-break.ts'
import { markedText } from './marked-text.ts'
import { math } from './math.ts'
import { mermaid } from './mermaid/mermaid.ts'
import { notes } from './notes.ts'
import { run } from './run/run.ts'
import { steps } from './steps.ts'
import { table } from './table.ts'
import { tasks } from './tasks.ts'
import { tree } from './tree.ts'

/** The constructs that we add to the language. Each is a plugin, as a user's is. */
export function builtInsFor(options: MauOptions): Plugin[] {
  const blocks = [table, math, diagram, mermaid, run(options.run), notes, steps, tasks, tree, cards, details]
  return [...blocks, markedText, lineBreak, kbd, badge, code]
}
