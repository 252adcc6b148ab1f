import type { MauOptions } from '@mau-js/core'
import { didYouMean, errorAt, type SourceFile, type Warn } from '@mau-js/core/internal/diagnostics'
import { type FileReading, readYamlFile, warnOfYamlVersions, type YamlMapping } from '@mau-js/core/internal/files'
import {
  check,
  fields,
  isRecord,
  mergeOptions,
  mergeVariables,
  OPTION_SHAPES,
  type PlaceOfOption,
} from '@mau-js/core/internal/options'
import type { ConfigContent } from './module-config.ts'
import { MAU_5_KEYS, OLDER_KEYS, type PythonKey } from './python-keys.ts'

const OWN_KEYS = Object.keys(OPTION_SHAPES).map((option): [string, PythonKey] => [option, { option }])
const KEYS = new Map([...OWN_KEYS, ...Object.entries(OLDER_KEYS), ...Object.entries(MAU_5_KEYS)])
const SECTIONS = ['parser', 'visitor', 'visitor.templates', 'visitor.html']
/** Shorter words resemble each other by chance: `site` is no slip for `safe`. */
const SHORTEST_SLIP = 6

/** Python Mau's layout, of any version. Our own options may stand at the top beside it. */
export function readYamlConfig(source: SourceFile, { limits, warn }: FileReading): ConfigContent {
  const yaml = readYamlFile(source, 'bad-config', limits)
  warnOfYamlVersions(source, warn, ['warnings'])
  const { mau: wrapped, ...beside } = yaml.spelled
  const reader = new LayoutReader(yaml, warn)
  reader.read(beside, [], [])
  // Mau 4 has its keys under `mau`, and whatever stands beside that is a variable.
  if (isRecord(wrapped)) reader.read(wrapped, [], ['mau'])
  const visible = isRecord(wrapped) ? { ...beside, mau: mergeVariables(beside, wrapped) } : { mau: yaml.spelled }
  return { options: mergeOptions({ variables: visible }, reader.options), bundler: {}, placeOf: reader.placeOf }
}

class LayoutReader {
  options: MauOptions = {}
  readonly #yaml: YamlMapping
  readonly #warn: Warn
  /** For each option, the keys that it was written under. */
  readonly #origins = new Map<string, string[]>()

  constructor(yaml: YamlMapping, warn: Warn) {
    this.#yaml = yaml
    this.#warn = warn
  }

  readonly placeOf: PlaceOfOption = (path) => {
    for (const length of [2, 1]) {
      const origin = this.#origins.get(path.slice(0, length).join('.'))
      if (origin) return this.#yaml.placeOf([...origin, ...path.slice(length)])
    }
    return this.#yaml.placeOf(path)
  }

  read(values: Record<string, unknown>, section: string[], above: string[]): void {
    for (const [key, value] of Object.entries(values)) {
      if (value === null) continue
      const name = [...section, key].join('.')
      const written = [...above, key]
      const known = KEYS.get(name)
      if (known) this.#take(name, known, value, written)
      else if (!SECTIONS.includes(name)) this.#unknown(name, section, value, written)
      else if (isRecord(value)) this.read(value, name.split('.'), written)
      else throw errorAt(this.#yaml.placeOf(written), 'bad-option', `"${name}" must hold keys, not a value.`)
    }
  }

  #take(name: string, { option, convert, instead, isDefault }: PythonKey, value: unknown, written: string[]): void {
    if (option === undefined) {
      if (!isDefault?.(value))
        this.#warn(this.#yaml.placeOf(written), 'unused-option', `"${name}" has no effect.`, instead)
      return
    }
    this.#origins.set(option, written)
    const converted = convert ? convert(value) : value
    const options = option.split('.').reduceRight((inner, key) => ({ [key]: inner }), converted) as MauOptions
    check(options, fields(OPTION_SHAPES), this.placeOf)
    this.options = mergeOptions(this.options, options)
  }

  /** At the top, any other key is a value of the user's own, for documents and templates to read. */
  #unknown(name: string, section: string[], value: unknown, written: string[]): void {
    const at = this.#yaml.placeOf(written)
    const key = name.split('.').at(-1) as string
    const prefix = section.map((part) => `${part}.`).join('')
    const beside = (names: Iterable<string>) =>
      [...names].filter((known) => known.startsWith(prefix)).map((known) => known.slice(prefix.length))
    const current = beside([...SECTIONS, ...Object.keys(MAU_5_KEYS)]).filter((known) => !known.includes('.'))
    const message = `There is no option "${name}".`
    if (section.length > 0) {
      const hint =
        didYouMean(key, [...current, ...beside(KEYS.keys())]) ?? `The options here are ${current.join(', ')}.`
      // Each of Python's visitors may have a section of its own.
      const ofVisitor = prefix === 'visitor.' && isRecord(value) && !hint.startsWith('Did')
      if (!ofVisitor) throw errorAt(at, 'bad-option', message, hint)
      this.#warn(at, 'unused-option', `"${name}" has no effect.`, `Templates can read it as config.mau.${name}.`)
    } else if (key.length >= SHORTEST_SLIP) {
      const sectionMeant = isRecord(value) && didYouMean(key, current)
      if (sectionMeant) throw errorAt(at, 'bad-option', message, sectionMeant)
      const hint = didYouMean(key, KEYS.keys())
      if (hint) this.#warn(at, 'unused-option', `"${name}" is no option, and is only a variable under "mau".`, hint)
    }
  }
}
