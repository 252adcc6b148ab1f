import { setTimeout } from 'node:timers/promises'
import type { Checked, Question } from '../question.ts'
import { checkPages, type Page } from './check.ts'
import { Session } from './session.ts'

let batch: { pages: Page[]; checked: Promise<Checked[]> } | undefined

/** Checks one page's examples. A bundler asks for many pages at once, and those are checked together. */
export async function check(questions: Question[], root: string): Promise<Checked> {
  if (!batch) {
    const pages: Page[] = []
    const checked = setTimeout().then(() => {
      batch = undefined
      return Session.use((session) => checkPages(pages, session))
    })
    batch = { pages, checked }
  }
  const index = batch.pages.push({ questions, root }) - 1
  return (await batch.checked)[index] as Checked
}
