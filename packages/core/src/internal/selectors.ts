export { parseSelector, rank, type Selector, selects } from '../templates/selector.ts'
