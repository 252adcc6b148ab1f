import { fields, listOf, mapOf, text } from './check.ts'

/** For one name, a later source replaces an earlier one: `providers`, then `paths`, then `custom`. */
export interface TemplateOptions {
  /** npm packages that export `templates`. */
  providers?: string[]
  /** Folders of template files. */
  paths?: string[]
  /** Templates by name: `{ 'macro.name__kbd.html': '<kbd>{{ args.0 }}</kbd>' }`. */
  custom?: Record<string, string>
  /** The active prefixes, strongest first. */
  prefixes?: string[]
}

export const TEMPLATES_SHAPE = fields({
  providers: listOf(text),
  paths: listOf(text),
  custom: mapOf(text),
  prefixes: listOf(text),
})
