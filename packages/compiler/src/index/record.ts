import type { MauSymbol } from '@mau-js/core'
import type { Anchor, LinkText } from '../urls/link.ts'

/** All that other documents may ask of one, as plain data. */
export interface DocumentRecord {
  /** `place` is the included file that a symbol was written in. */
  symbols: (Omit<MauSymbol, 'file'> & { place?: string })[]
  /** Whether it has a title, and so is a page even if another document includes it. */
  standsAlone: boolean
  /** What may follow the `#` of a link to it. */
  anchors: [name: string, anchor: Anchor][]
  title?: LinkText | undefined
  /** Whether the title is from the metadata, and not the first header's text. */
  hasTitleField: boolean
  hasErrors: boolean
  /** Whether an engine or a plugin may give it more ids when it is rendered. */
  mayMakeIds: boolean
}

export const UNREADABLE: DocumentRecord = {
  symbols: [],
  standsAlone: false,
  anchors: [],
  hasTitleField: false,
  hasErrors: true,
  mayMakeIds: false,
}

export function anchorIn({ anchors }: DocumentRecord, wanted: string): Anchor | undefined {
  return anchors.find(([name]) => name === wanted)?.[1]
}

/** What can be asked of one document. Each answer holds no more than is needed, since the page that asks depends on it. */
export const QUESTIONS = {
  id: (record: DocumentRecord, name: string) => ({ id: anchorIn(record, name)?.id, hasErrors: record.hasErrors }),
  own({ symbols }: DocumentRecord, filter: string) {
    const [kinds, name]: [string[] | null, string | null] = JSON.parse(filter)
    return symbols.filter((one) => (kinds?.includes(one.kind) ?? true) && [null, one.name, one.id].includes(name))
  },
  names: ({ anchors, mayMakeIds }: DocumentRecord) => ({ names: anchors.map(([name]) => name), mayMakeIds }),
  text(record: DocumentRecord, name: string) {
    const anchor = name === '' ? { text: undefined } : anchorIn(record, name)
    return { text: anchor && (anchor.text ?? record.title) }
  },
}

export type RecordQuestion = keyof typeof QUESTIONS
export type RecordAnswer<Asked extends RecordQuestion> = ReturnType<(typeof QUESTIONS)[Asked]>
