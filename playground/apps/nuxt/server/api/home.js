import { html, title } from '~/pages/index.mau'

export default defineEventHandler(() => ({ title, html }))
