// For the other packages of Mau for JavaScript. It is not public, and may change in any release.
export { type Imported, type MarkdownOptions, markdownToMau } from '../import/markdown-to-mau.ts'
