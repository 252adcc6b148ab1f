import book from '@mau-js/book'
import { plainText, walk } from '@mau-js/core'
import { expect, test } from 'vitest'
import { openBook } from '../src/print/open-book.ts'
import { projectOf } from './project.js'

/** A line for each chapter, header, link and image, as a target would find them. */
async function outline(context) {
  const { chapters, follow, locate } = await openBook(context)
  const lines = []
  for (const chapter of chapters) {
    lines.push([`${chapter.key}:`, chapter.label ?? [], plainText(chapter.title)].flat().join(' ').trim())
    const visit = (node) => {
      if (node.type === 'header') lines.push(`${'='.repeat(node.level)} ${plainText(node.content)}`)
      if (node.type === 'include-image') lines.push(`image ${locate(node, chapter)?.slice(context.root.length + 1)}`)
      if (node.type !== 'macro-link') return
      const to = follow(node, chapter)
      lines.push(`${plainText(node.content)} -> ${to?.url ?? (to && `${to.chapter.key}#${to.id ?? ''}`)}`)
    }
    for (const node of chapter.nodes) walk(node, visit)
  }
  return lines
}

async function outlineOf(files, path = 'book.mau') {
  const { load, project } = await projectOf(files, { plugins: [book(), { name: 'test', views: { outline } }] })
  const { diagnostics } = await project.compile(`${path}?outline`)
  return {
    lines: (await load(`${path}?outline`)).default,
    warnings: diagnostics.map(({ line, message }) => `${line} ${message}`),
  }
}

test("a book has its pages with the numbers of that book, and its own file's text", async () => {
  const files = {
    'book.mau': '<< chapter:a.mau\n<< chapter:b.mau',
    'other.mau':
      '= Other\n\nFor Lu.\n\n== Contents\n\n<< part:One\n<< chapter:b.mau\n<< appendix:a.mau\n\n== Thanks\n\nAll.\n\n=== More\n\n<< index',
    'a.mau': '---\ntitle: A\n---\n= First\n\n=== Deep[index](x)\n\n= Second',
    'b.mau': '= B\n\n[ref](deep)',
  }
  expect(await outlineOf(files, 'other.mau')).toEqual({
    lines: [
      'chapter-1:',
      'part-2: Part I One',
      'chapter-3: Chapter 1 B',
      'Section A.1.1 -> appendix-4#deep',
      'appendix-4: Appendix A A',
      '== A.1 First',
      '=== A.1.1 Deep',
      '== A.2 Second',
      'chapter-5: Thanks',
      '== More',
      'A.1.1 -> appendix-4#index-x-1',
    ],
    warnings: [],
  })
})

test('links stay in the book however they are written, and what leads nowhere is a warning', async () => {
  const urls = [
    './b.mau',
    './b.mau#hot',
    '../b/#heat',
    '/b.html',
    './b.mau#no',
    './c.mau',
    '../post.mau',
    'https://a.example/',
  ]
  const files = {
    'book.mau': '---\nsite: https://tea.example/on\n---\n<< chapter:docs',
    'docs/a.mau': `${urls.map((url) => `[link]("${url}")`).join('\n')}\n\n<< image:/cup.svg\n\n<< image:no.svg`,
    'docs/b.mau': '= B\n\n[name=hot]\n== Heat',
    'public/cup.svg': '',
    'post.mau': '',
  }
  expect(await outlineOf(files)).toEqual({
    lines: [
      'chapter-1: Chapter 1 a',
      'B -> chapter-2#',
      'Heat -> chapter-2#heat',
      'Heat -> chapter-2#heat',
      'B -> chapter-2#',
      './b.mau#no -> chapter-2#',
      './c.mau -> undefined',
      '../post.mau -> https://tea.example/on/post.html',
      'https://a.example/ -> https://a.example/',
      'image public/cup.svg',
      'image undefined',
      'chapter-2: Chapter 2 B',
      '== 2.1 Heat',
    ],
    warnings: [
      '5 There is no header or id "no" in "./b.mau".',
      '6 Cannot find the file "./c.mau".',
      '12 Cannot find the image "no.svg".',
    ],
  })
})
