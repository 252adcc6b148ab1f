import { POP, type Rule, re, type State, state, words } from '../engine/table.ts'
import { between, ESCAPE, NAME, NUMBERS, SLASH_COMMENT, TEXT_END, TYPE_NAME } from './shared-rules.ts'

const WORDS = words({
  k: 'as async await break continue dyn else for if impl in loop match move ref return unsafe where while yield',
  kd: 'const enum extern fn let mod mut pub static struct trait type',
  kn: 'crate use',
  kt: 'bool char f32 f64 i8 i16 i32 i64 i128 isize str u8 u16 u32 u64 u128 usize',
  kc: 'false true',
  bp: 'Self self super',
})

const comment: State = state(
  () => [
    [/\*\//, 'cm', POP],
    [/\/\*/, 'cm', comment],
  ],
  'cm',
)

const strings = (): Rule[] => [
  [re`([bc]?r)((#*)"[\s\S]*?(?:"\3|${TEXT_END}))`, ['sa', 's2', null]],
  [/[bc](?=["'])/, 'sa'],
  between(/"/, /"/, 's2', () => [ESCAPE, [/\{\{|\}\}/, 'se'], [/\{\w*(?::[^{}"\s]*)?\}/, 'si']]),
  [/(')(\\(?:x\w\w|u\{\w+\}|.))(')/, ['s1', 'se', 's1']],
  [/'(?:[\ud800-\udbff].|[^'\\\n])'/, 's1'],
]

const attribute: State = state(
  () => [
    [/\]/, 'cp', POP],
    [/\[/, 'cp', attribute],
    SLASH_COMMENT,
    [/\/\*/, 'cm', comment],
    ...strings(),
    [/\w+/, 'cp'],
    [/(?=[;{])/, '', POP],
  ],
  'cp',
)

export const rust = state(() => [
  SLASH_COMMENT,
  [/\/\*/, 'cm', comment],
  ...strings(),
  [re`'${NAME}`, 'nl'],
  [/#!?\[/, 'cp', attribute],
  [re`r#${NAME}`, ''],
  [re`\$${NAME}`, 'nv'],
  [/union(?= [A-Z])/, 'kd'],
  [NAME, WORDS],
  [re`${NAME}!(?!=)`, 'fm'],
  [TYPE_NAME, 'nc'],
  [re`(?<=\bfn )${NAME}|${NAME}(?=\(|::<)`, 'nf'],
  [re`(?<=\bmod )${NAME}|${NAME}(?=::)`, 'nn'],
  [/[A-Z][A-Z\d_]+\b/, 'no'],
  [NAME, ''],
  ...NUMBERS,
  [/[-+*%=!<>&|^?@]+|\/|\.\.[.=]?|::/, 'o'],
])
