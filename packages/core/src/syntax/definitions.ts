export interface Parameter {
  path?: 'link' | 'image' | 'file'
  refersTo?: string
  defines?: string
}

const id = { defines: 'header' }
const file = { uri: { path: 'file' } } as const

const DEFINITIONS: Record<string, Record<string, Parameter>> = {
  'macro link': { target: { path: 'link' } },
  'macro image': { uri: { path: 'image' } },
  'macro header': { header_id: { refersTo: 'header' } },
  'macro footnote': { name: { refersTo: 'footnote' } },
  'include image': { uri: { path: 'image' } },
  'include mau': file,
  'include raw': file,
  'include source': file,
  'include table': file,
  'include blockgroup': { group: { refersTo: 'group' } },
  'block card': { href: { path: 'link' } },
  'node any': { id },
  'node block': { footnote: { defines: 'footnote' }, group: { defines: 'group' } },
  'node header': { name: id, internal_id: id },
}

export function parametersOf(kind: string, name: string): Record<string, Parameter> {
  return DEFINITIONS[`${kind} ${name}`] ?? {}
}
