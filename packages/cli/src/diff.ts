import { withSlashes } from '@mau-js/compiler/internal/host'
import { shortPath } from '@mau-js/core/internal/files'
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff'

/** As `git apply` takes it. */
export function diffOf(file: string, before: string, after: string): string {
  const name = withSlashes(shortPath(file))
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY }
  return createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, options)
}
