import { POP, type Rule, re, state, words } from '../engine/table.ts'
import {
  BLOCK_COMMENT,
  DOC_COMMENT,
  ESCAPE,
  LINE_START,
  LONE_APOSTROPHE,
  NAME,
  NUMBERS,
  PRINTF,
  quoted,
  UNTIL_LINE_END,
} from './shared-rules.ts'

const WORDS = words({
  k: `_Alignas _Alignof _Generic _Static_assert alignas alignof asm break case continue default do else enum for goto
    if return sizeof static_assert struct switch typedef typeof union while`,
  kd: '_Atomic _Noreturn _Thread_local auto const constexpr extern inline register restrict static thread_local volatile',
  kt: '_Bool _Complex bool char double FILE float int long short signed unsigned va_list void',
  kc: 'false NULL nullptr true',
})

/** What stands under `#if 0` is as good as a comment. */
const disabled = state(() => [[re`${LINE_START}(?=#[ \t]*(?:else|elif|endif))`, '', POP], conditional()], 'c')
const nested = state(() => [[re`${LINE_START}#[ \t]*endif`, 'c', POP], conditional()], 'c')
const conditional = (): Rule => [re`${LINE_START}#[ \t]*if`, 'c', nested]

export const c = state(() => [
  [/\/\/(?:.*\\\n)*.*/, 'c1'],
  DOC_COMMENT,
  BLOCK_COMMENT,
  [re`${LINE_START}#[ \t]*if 0(?=[ \t]*(?:$|/[*/]))`, 'cp', disabled],
  [re`${LINE_START}(#[ \t]*include\w*)([ \t]*)(<[^>\n]*>)`, ['cp', '', 's']],
  [re`${LINE_START}(#[ \t]*(?:error|warning))((?:.*\\\n)*.*)`, ['cp', 's']],
  [re`${LINE_START}(#[ \t]*(?:define|undef|ifn?def))([ \t]+)(\w+)`, ['cp', '', 'nf']],
  [re`${LINE_START}#[ \t]*\w*`, 'cp'],
  [/(?:u8|[LuU])(?=["'])/, 'sa'],
  LONE_APOSTROPHE,
  ...quoted(() => [ESCAPE, PRINTF, UNTIL_LINE_END]),
  [NAME, WORDS],
  [/defined\b/, 'cp'],
  [/[a-z_]\w*_t\b/, 'kt'],
  [re`(?<=\b(?:struct|enum|union) )${NAME}`, 'nc'],
  [re`${NAME}(?=[ \t]*\((?!\*\w+\) ?\())`, 'nf'],
  [NAME, ''],
  // With separators, as in `1'000`.
  [/0[xX]\w+(?:'\w+)+/, 'mh'],
  [/\d[\d']{0,40}\.\d+(?:'\w+)+|\d+'[\d']{1,40}\.\w*/, 'mf'],
  [/\d\w*(?:'\w+)+/, 'mi'],
  ...NUMBERS,
  [/[-+*%=!<>&|^~?]+|\//, 'o'],
])
