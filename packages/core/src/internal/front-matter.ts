export { readFrontMatter } from '../parse/front-matter.ts'
