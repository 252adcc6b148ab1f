import { basename } from 'node:path'
import type { CustomTarget, ViewContext } from '@mau-js/core'
import type { PdfOptions } from './options.ts'
import { text } from './syntax.ts'

/** Besides those of the core that it reports. */
export const PDF_CODES = ['bad-pdf-option', 'typst', 'typst-failed', 'unprintable-component', 'unprintable-link']

const load = () => import('./make.ts')

/** Both render nodes as Typst's markup. */
export function pdfTargets(options: PdfOptions = {}): Record<'pdf' | 'typ', CustomTarget> {
  const common = { escape: text, highlights: true }
  return {
    pdf: { ...common, extension: 'pdf', build: async (context) => (await load()).makePdf(context, options) },
    typ: { ...common, extension: 'typ', build: async (context) => (await load()).makeTypst(context, options) },
  }
}

export function pdfView(options: PdfOptions = {}) {
  return async (context: ViewContext): Promise<string> => {
    const pdf = await (await load()).makePdf(await context.open(context.file, { target: 'pdf' }), options)
    // It is empty after an error, which has been reported.
    return pdf.length === 0 ? '' : context.publish(`${basename(context.file, '.mau')}.pdf`, pdf)
  }
}
