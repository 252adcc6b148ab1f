import type { Target } from '../../render/rendering.ts'
import { toYaml } from '../yaml.ts'
import { writeMau } from './writer.ts'

/** Mau itself. Whether a character needs an escape depends on its whole line, so the document is written in one piece. */
export const MAU: Target = {
  name: 'mau',
  extension: 'mau',
  nodes: {
    document: (node, { settings, metadata }) => writeMau(node, settings, frontMatterOf(metadata)),
  },
  asWritten: true,
  lossless: true,
}

function frontMatterOf(metadata: Record<string, unknown>): string {
  return Object.keys(metadata).length > 0 ? withReadableFirstKey(toYaml(metadata)) : ''
}

/** Front matter is known by its first key, which must be one word or stand in quotes. */
export function withReadableFirstKey(yaml: string): string {
  return yaml.replace(/^((?:[ \t]*(?:#.*)?\n)*[ \t]*)([^\s"'#{?][^\n]*?)(?=[ \t]*:(?:\s|$))/, (all, before, key) =>
    /^[\p{L}\p{N}_$][\p{L}\p{N}_$.-]*$/u.test(key) ? all : before + JSON.stringify(key),
  )
}
