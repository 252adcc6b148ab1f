// All that a worker needs.
export { highlightWithShiki } from '../prepare/highlight/shiki.ts'
