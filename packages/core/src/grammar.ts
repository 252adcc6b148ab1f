// Mau's TextMate grammar, in the form that Shiki takes among its `langs`.
export { default } from './prepare/highlight/mau-grammar.ts'
