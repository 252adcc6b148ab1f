// What `mau import` needs to build a tree, write it as Mau, and read that back.

export { isKnownLanguage } from '../prepare/highlight/known.ts'
export { settingsFrom } from '../settings.ts'
export { SourceFile } from '../source/source-file.ts'
export { headersWithOwnIds } from '../targets/mau/header-ids.ts'
export { withReadableFirstKey } from '../targets/mau/mau.ts'
export { meaningOf } from '../targets/mau/read-back.ts'
export { comment, isComment, writeMau } from '../targets/mau/writer.ts'
export { documentNode } from '../tree/common-nodes.ts'
