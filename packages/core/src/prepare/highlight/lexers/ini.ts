import { POP, re, state } from '../engine/table.ts'
import { LINE_START } from './shared-rules.ts'

const value = state(
  () => [
    [/$/, '', POP],
    [/(?<=[ \t])[;#].*/, 'c1'],
    [/%\(\w{1,100}\)s|\$\{[^${}\n]*\}/, 'si'],
  ],
  's',
)

export const ini = state(() => [
  [re`${LINE_START}[;#].*`, 'c1'],
  [re`${LINE_START}(\[)([^\]\n]*)`, ['', 'nn']],
  [re`${LINE_START}([^\s=:](?:[^=:\n]{0,200}[^\s=:])?)([ \t]{0,100})([=:])([ \t]*)`, ['nt', '', 'o', ''], value],
  [/\S.*/, ''],
])
