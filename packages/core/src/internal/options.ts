export * from '../options/check.ts'
export { OPTION_SHAPES } from '../options/shapes.ts'
