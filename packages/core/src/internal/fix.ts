export { type Fixed, Fixer } from '../fix/fixer.ts'
