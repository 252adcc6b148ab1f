import { parse, stringify } from 'yaml'
import { dataTarget } from './data.ts'

/** Quoted so that a reader of YAML 1.1, such as Python's, does not take "no" or "1:30" for something else. */
export function toYaml(data: unknown): string {
  return stringify(data, { compat: 'yaml-1.1', aliasDuplicateObjects: false, lineWidth: 0, blockQuote: false })
}

function fromYaml(text: string): unknown {
  // Most nodes come back as the JSON that we wrote, which is read a hundred times faster as such.
  try {
    return JSON.parse(text)
  } catch {
    return parse(text)
  }
}

export const YAML_TARGET = dataTarget({ name: 'yaml', parse: fromYaml, stringify: toYaml, memoryPerNode: 9000 })
