import { resolve } from 'node:path'
import { either, fields, mapOf, oneOf, type Shape, text } from '@mau-js/core/internal/options'

export type PropType = 'string' | 'boolean' | 'number' | 'json'

/** A component that knows nothing of Mau. A node's named arguments are its props. */
export type PlainComponent = {
  /** The types of the props that are not strings. */
  props?: Record<string, PropType>
} & (
  | {
      /** A path, a package or an alias. */
      from: string
      /** Such as `'Tabs'` or `'Tabs.Item'`. Default: `'default'`. */
      export?: string
      global?: undefined
    }
  | {
      /** The name under which a Vue app has registered it. */
      global: string
      from?: undefined
      export?: undefined
    }
)

/** A string is the module of a component that takes `NodeProps`. */
export type ComponentOption = string | PlainComponent

const EXPORT = /^[\p{ID_Start}_$][\p{ID_Continue}$]*(?:\.[\p{ID_Start}_$][\p{ID_Continue}$]*)*$/u

const name: Shape = {
  expected: 'the name of an export',
  fits: (value) => typeof value === 'string' && EXPORT.test(value),
}
const props = mapOf(oneOf('string', 'boolean', 'number', 'json'))
const imported = fields({ from: text, export: name, props }, ['from'])
const registered = fields({ global: text, props })

export const COMPONENT_SHAPE = either(text, {
  ...imported,
  inspect: (value: PlainComponent, path, at) =>
    (value.global === undefined ? imported : registered).inspect?.(value as never, path, at),
})

/** Nothing for a component that the app registers. */
export function specifierOfComponent(option: ComponentOption): string | undefined {
  return typeof option === 'string' ? option : option.from
}

/** The same entry, with a relative path resolved from `folder`. */
export function componentFrom(folder: string, option: ComponentOption): ComponentOption {
  const located = (specifier: string) => (specifier.startsWith('.') ? resolve(folder, specifier) : specifier)
  if (typeof option === 'string') return located(option)
  return option.from === undefined ? option : { ...option, from: located(option.from) }
}
