// What makes an edit replace only what has changed. A module imports it only under HMR.
export { carryKeys, keyAt } from './edits/keys.ts'
export { hasFailed, noteThrown, showFailures } from './edits/live-blocks.ts'
export { patchInside, patchWhole } from './edits/patch.ts'
