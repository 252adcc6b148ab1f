import type { Warn } from '../diagnostics/diagnostic.ts'
import { Recovery } from '../diagnostics/recovery.ts'
import type { FileAccess } from '../input/files.ts'
import { limitError } from '../options/limits.ts'
import { LARGE_DOCUMENT, memoryToParse, reserveMemory } from '../options/memory.ts'
import type { Settings } from '../options/settings.ts'
import type { SourceFile, Span } from '../source/source-file.ts'
import type { BlockNode, NodeType, Position } from '../tree/nodes.ts'
import type { Suspects } from './suspects.ts'
import type { Variables } from './variables.ts'

/** A variable that the document defines outside any block, which makes it metadata. */
export interface Definition {
  value: string | boolean
  at: Span
}

/** Indexes of lines: the first, and the one after the last. */
export type LineRange = [from: number, to: number]

/** A warning that holds unless a template for nodes of this type exists, or has this word. Only a rendering knows. */
export interface PendingWarning {
  type: NodeType
  word?: string | undefined
  tell(warn: Warn): void
}

/** What one parse shares between the document and all the files that it includes. */
export class DocumentState {
  readonly settings: Settings
  readonly files: FileAccess
  readonly warn: Warn
  readonly recovery: Recovery
  readonly definitions = new Map<string, Definition>()
  readonly pending: PendingWarning[] = []
  /** What the lint is to look at, if it runs. */
  suspects: Suspects | undefined
  /** Where `[start=auto]` carries on. */
  nextListNumber = 1
  /** How many blocks, includes, styles and macros are open. */
  depth = 0
  /** The characters of all the files that have been read. */
  size = 0
  #expansion = 0
  #includeCount = 0
  readonly #includedFiles = new Set<string>()

  constructor(settings: Settings, files: FileAccess, warn: Warn, recovery = new Recovery({ strict: true })) {
    this.settings = settings
    this.files = files
    this.warn = warn
    this.recovery = recovery
  }

  /** Marks the inline text that is being read as worth the lint's time. */
  suspect(): void {
    if (this.suspects) this.suspects.inPassage = true
  }

  warnUnlessRendered(type: NodeType, word: string | undefined, tell: PendingWarning['tell']): void {
    if (this.settings.templates) this.pending.push({ type, word, tell })
    else tell(this.warn)
  }

  /** Every recursion of the parser passes through here, so no input can overflow the stack. */
  descend(at: Position): void {
    if (++this.depth > this.settings.limits.nesting) throw limitError(at, this.settings.limits, 'nesting')
  }

  ascend(): void {
    this.depth--
  }

  /** Reads a file that the document names, within the limits. */
  readIncluded(uri: string, at: Span, format?: 'csv'): SourceFile {
    const { limits } = this.settings
    if (++this.#includeCount > limits.includes) throw limitError(at, limits, 'includes')
    const path = this.files.locate(uri, at)
    const source = this.files.read(path, at)
    if (this.#includedFiles.has(path)) this.expand(source.text.length, at)
    this.#includedFiles.add(path)
    return this.admit(source, at, format)
  }

  /** Stops before a file whose tree would not fit in memory. */
  admit(source: SourceFile, at: Position, format: 'mau' | 'csv' = 'mau'): SourceFile {
    this.size += source.text.length
    if (this.size > LARGE_DOCUMENT) reserveMemory(memoryToParse(source.text, format), at, this.settings.limits)
    return source
  }

  /** Accounts for text that the author did not write in this place. */
  expand(characters: number, at: Position): void {
    this.#expansion += characters
    if (this.#expansion > this.settings.limits.expansion) throw limitError(at, this.settings.limits, 'expansion')
  }
}

/** What the rules know while they read one file. */
export interface ParseState {
  document: DocumentState
  source: SourceFile
  variables: Variables
  /** For each line that could open a fence or a comment, the next line that is equal to it. */
  closers: ReadonlyMap<number, number>
  /** Reads a run of this file's lines, for the rules whose nodes hold blocks. */
  parseBlocks(state: ParseState, from: number, to: number): BlockNode[]
  /** Reads another file, or a part of it, for an include. */
  parseFile(document: DocumentState, source: SourceFile, variables: Variables, part?: LineRange[]): BlockNode[]
}
