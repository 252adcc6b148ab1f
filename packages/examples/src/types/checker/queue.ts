import { setImmediate, setTimeout } from 'node:timers/promises'
import type { Checked, Question } from '../question.ts'
import { checkPages, type Page } from './check.ts'
import { Session } from './session.ts'

/** In milliseconds. */
const PAUSE = 5
const MOST_PAGES = 200

let batch: { pages: Page[]; checked: Promise<Checked[]> } | undefined

/** Checks one page's examples. A bundler asks for many pages at once, and those are checked together. */
export async function check(questions: Question[], root: string): Promise<Checked> {
  if (!batch) {
    const pages: Page[] = []
    const checked = whileGrowing(pages).then(() => {
      batch = undefined
      return Session.use((session) => checkPages(pages, session))
    })
    batch = { pages, checked }
  }
  const index = batch.pages.push({ questions, root }) - 1
  return (await batch.checked)[index] as Checked
}

/** Pages arrive one by one as they are parsed. A program costs more than the wait for the next. */
async function whileGrowing(pages: Page[]): Promise<void> {
  let count: number
  do {
    count = pages.length
    await setTimeout(PAUSE)
    // A timer that is overdue runs before the pages that are waiting for their turn.
    await setImmediate()
  } while (pages.length > count && pages.length < MOST_PAGES)
}
