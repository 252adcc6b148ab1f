import { MauError } from '@mau-js/core'
import { shortPath } from '@mau-js/core/internal/files'

export function fileError(verb: 'read' | 'watch' | 'write', file: string, cause: unknown): MauError {
  const reason = (cause as Error).message.replace(/^[A-Z]+: |, \w+(?: '.*)?$/gs, '')
  const code = verb === 'write' ? 'unwritable-file' : 'unreadable-file'
  const message = `Cannot ${verb} "${shortPath(file)}": ${reason}.`
  return new MauError({ code, message, file, line: 1, column: 1 }, { cause })
}
