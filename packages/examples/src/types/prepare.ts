import { relative } from 'node:path'
import { type AsyncContext, build, type MauDocument } from '@mau-js/core'
import { gatherExamples, hasTag } from '../example/gather.ts'
import { ask } from './ask.ts'
import type { Answer } from './question.ts'
import { addComments } from './show/comments.ts'
import { decorate } from './show/decorate.ts'
import { hideLines } from './show/hide.ts'
import { Popups } from './show/popups.ts'
import { judge } from './verdict.ts'

/** Hides what a reader should not see of the examples. For a target, it also checks them and shows their types. */
export async function prepareExamples({ tree }: MauDocument, context: AsyncContext, all: boolean): Promise<void> {
  const { target, report, root, file } = context
  const examples = gatherExamples(tree, context, all)
  for (const { blocks } of examples) blocks.forEach(hideLines)
  const checked = examples.filter(({ blocks }) => blocks.some(({ node }) => !hasTag(node, 'nocheck')))
  if (target === undefined || checked.length === 0) return

  const answers = await ask(checked, context)
  const popups = new Popups(relative(root, file))
  for (const [index, example] of checked.entries()) {
    const verdict = judge(example, answers[index] as Answer)
    verdict.problems.forEach(report)
    if (target === 'html') decorate(example, verdict, popups)
    else addComments(example, verdict)
  }
  if (popups.isUsed) tree.content.push(build.raw(popups.toHtml()))
}
