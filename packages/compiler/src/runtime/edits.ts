// What makes an edit replace only what has changed. A module imports it only under HMR.
export { carryKeys, keyAt } from './edits/keys.ts'
export { patchInside, patchWhole } from './edits/patch.ts'
