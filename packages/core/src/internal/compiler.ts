// This folder is for the other packages of Mau for JavaScript, which are released together with this one.
// It is not public, and may change in any release.
export { Compiler, type RenderHooks } from '../compiler.ts'
