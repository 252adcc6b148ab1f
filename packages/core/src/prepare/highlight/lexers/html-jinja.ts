import { markup } from './html.ts'
import { jinjaTags } from './jinja.ts'

export const htmlJinja = markup({ inText: jinjaTags, inTag: jinjaTags, inCode: (code) => code.within(jinjaTags) })
