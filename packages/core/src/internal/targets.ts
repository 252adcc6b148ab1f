export { findTarget } from '../targets/find-target.ts'
export { standaloneTex } from '../targets/tex/standalone.ts'
