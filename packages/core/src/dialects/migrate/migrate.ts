import { type Diagnostic, errorAt, MauError } from '../../diagnostics/diagnostic.ts'
import { Reporter } from '../../diagnostics/reporter.ts'
import { decode } from '../../input/decode.ts'
import { decodeExactly } from '../../input/decode-exactly.ts'
import { FileAccess } from '../../input/files.ts'
import { savedText } from '../../input/saved-text.ts'
import { limitError } from '../../options/limits.ts'
import type { Dialect, MauOptions } from '../../options/options.ts'
import type { Settings } from '../../options/settings.ts'
import { DocumentState } from '../../parse/state.ts'
import { settingsFrom } from '../../settings.ts'
import { fileSystem, realPath, shortPath } from '../../source/file-system.ts'
import { SourceFile } from '../../source/source-file.ts'
import { DIRECTIVE } from '../lines.ts'
import { dialectOf } from '../option.ts'
import { FORMAT } from '../read/control.ts'
import { type ChooseDialect, Shared } from '../state.ts'
import { check } from './check.ts'
import type { Draft } from './draft.ts'
import { FilesWith } from './files.ts'
import { isMigrated } from './migrated.ts'
import { rewriteDocument } from './rewrite.ts'
import { Findings, unlessInvalid } from './state.ts'

export interface Migration {
  /** The file as Mau 5, with its own line ends. */
  text: string
  changed: boolean
  /** Where `text` would not render as the file does. With any of these, the file is to be left alone. */
  differences: Diagnostic[]
  warnings: Diagnostic[]
  /** Why the file cannot be read even in its own dialect, or cannot be saved. */
  error?: MauError
}

export interface MigrationInput {
  input: string | Uint8Array
  /** Absolute, or from the root. */
  file: string
  /** Throws a `MauError` if the new text could not be saved. The files that go with this one are then held back. */
  checkSaving?(from: string, to: string): void
}

/** One of the files that were asked for. */
interface Member {
  source: SourceFile
  saved: string
  reporter: Reporter
  differences: Diagnostic[]
  error?: MauError
  /** The files that it includes. */
  includes: Set<string>
}

/**
 * Migrates files together, and gives a result for each in order. A file that another includes is read as part of that
 * one, with its variables. Where one of them cannot be migrated, the others get a difference too.
 */
export async function migrateAll(inputs: readonly MigrationInput[], options: MauOptions): Promise<Migration[]> {
  const settings = settingsFrom(options)
  const members = inputs.map((input) => open(input, settings))
  const byFile = new Map(members.map((member) => [member.source.name, member]))
  const drafts = new Map<string, Draft>()
  const dialects = new Map<string, Dialect>()
  const choose: ChooseDialect = (source) => {
    const given = dialects.get(source.name) ?? (isMigrated(source) ? 5 : dialectOf(source, settings))
    dialects.set(source.name, given)
    return given
  }

  const included = new Set(members.flatMap(({ includes }) => [...includes]))
  const outermostFirst = [...byFile.values()].sort(
    (a, b) => +included.has(a.source.name) - +included.has(b.source.name),
  )
  for (const member of outermostFirst) {
    const { source } = member
    if (member.error || drafts.has(source.name) || choose(source, settings) === 5) continue
    migrateDocument(member, byFile, new Findings(drafts), settings, choose)
  }
  for (const [index, { input, checkSaving }] of inputs.entries()) {
    const member = byFile.get((members[index] as Member).source.name) as Member
    const draft = drafts.get(member.source.name)
    if (member.error || !draft?.changed) continue
    catchInto(member, () => {
      const saved = decodeExactly(input, member.source.name, settings.encoding)
      checkSaving?.(saved, draft.applyTo(saved))
    })
  }
  holdBackTogether(byFile, drafts)

  return members.map(({ source }): Migration => {
    const { saved, reporter, differences, error } = byFile.get(source.name) as Member
    const text = (error ? undefined : drafts.get(source.name)?.applyTo(saved)) ?? saved
    const warnings = reporter.warnings.filter(({ code }) => code !== error?.code)
    return { text, changed: text !== saved, differences, warnings, ...(error && { error }) }
  })
}

/** Migrates one file, and throws its `error`. The check takes it that the older files it includes are migrated too. */
export async function migrate(
  input: string | Uint8Array,
  { file = '<input>', options }: { file?: string | undefined; options: MauOptions },
): Promise<Migration> {
  const [migration] = (await migrateAll([{ input, file }], options)) as [Migration]
  if (migration.error) throw migration.error
  return migration
}

function open({ input, file }: MigrationInput, settings: Settings): Member {
  const absolute = fileSystem?.path.resolve(settings.root, file) ?? file
  // Includes go by real paths, and a file must be known as the same one.
  const name = realPath(absolute) ?? absolute
  const reporter = new Reporter(undefined)
  const member: Member = { source: new SourceFile(name, ''), saved: '', reporter, differences: [], includes: new Set() }
  catchInto(member, () => {
    if (input.length > settings.limits.fileSize)
      throw limitError(member.source.lineSpan(0), settings.limits, 'fileSize')
    const source = decode(input, { file: name, encoding: settings.encoding, warn: reporter.warn })
    Object.assign(member, { source, saved: savedText(input, source) })
    const files = new FileAccess(settings, reporter.warn)
    const directives = source.lines.filter((line) => line.startsWith(DIRECTIVE)).slice(0, settings.limits.includes)
    for (const line of directives) {
      const path = unlessInvalid(() => files.find(line.slice(DIRECTIVE.length).trim(), source.lineSpan(0)))
      if (path) member.includes.add(path)
    }
  })
  return member
}

function catchInto(member: Member, attempt: () => void): void {
  try {
    attempt()
  } catch (error) {
    if (!(error instanceof MauError)) throw error
    member.error = error
  }
}

function migrateDocument(
  member: Member,
  members: ReadonlyMap<string, Member>,
  findings: Findings,
  settings: Settings,
  choose: ChooseDialect,
): void {
  const { source } = member
  const { warn } = member.reporter
  catchInto(member, () => {
    const files = new FilesWith((path) => members.get(path)?.source.text, settings, warn)
    rewriteDocument(new DocumentState(settings, files, warn), source, new Shared(choose), findings)
    member.differences = check(source.name, findings, settings, choose)
  })

  if (findings.tested.has(FORMAT) && !settings.variables.has(FORMAT)) {
    const message = `Mau 5 does not define the variable "${FORMAT}", which this document tests.`
    warn(source.lineSpan(0), 'undefined-variable', message, 'Give it a value with the option "variables".')
  }
  for (const file of findings.visited) {
    if (file !== source.name) member.includes.add(file)
    const draft = findings.drafts.get(file) as Draft
    if (members.has(file) || !draft.changed || !draft.source.includedAt) continue
    warn(
      draft.source.includedAt,
      'older-dialect',
      `"${shortPath(file)}" must be migrated too.`,
      'Name both files in one run.',
    )
  }
}

/** A file in one version cannot be part of a document in another, so each failure holds back the files next to it. */
function holdBackTogether(members: ReadonlyMap<string, Member>, drafts: ReadonlyMap<string, Draft>): void {
  const hasFailed = ({ error, differences }: Member) => error !== undefined || differences.length > 0
  const neighbours = new Map([...members.values()].map((member) => [member, [] as Member[]]))
  for (const member of members.values()) {
    for (const file of member.includes) {
      const other = members.get(file)
      if (!other || !(drafts.get(file)?.changed || hasFailed(other))) continue
      neighbours.get(member)?.push(other)
      neighbours.get(other)?.push(member)
    }
  }
  const failed = new Set([...members.values()].filter(hasFailed))
  for (const member of failed) {
    for (const other of neighbours.get(member) ?? []) {
      if (failed.has(other)) continue
      const message = `This file is one document with "${shortPath(member.source.name)}", which cannot be migrated as it is.`
      other.differences.push(errorAt(other.source.lineSpan(0), 'renders-differently', message))
      failed.add(other)
    }
  }
}
