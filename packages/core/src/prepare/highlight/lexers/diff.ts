import { state } from '../engine/table.ts'

export const diff = state(() => [
  [/(?:diff |index |Index: |={4}).*/, 'gh'],
  [/(@@.*?@@)(.*)/, ['gu', '']],
  [/(?:@@|\d[\d,]*[acd]\d[\d,]*$|\*{3}|---$).*/, 'gu'],
  [/(?:\+|>(?!\S)).*/, 'gi'],
  [/(?:-|<(?!\S)).*/, 'gd'],
  [/!.*/, 'gs'],
  [/[\\#].*/, 'c1'],
  [/.+/, ''],
])
