import { ENGLISH, escapeHtml, type Words } from '@mau-js/core/internal/tree'
import { COPY_BUTTON } from '../../runtime/copy.ts'

export function copyButtonIn({ copy, copied, cannotCopy }: Words): string {
  if (copy === ENGLISH.copy && copied === ENGLISH.copied && cannotCopy === ENGLISH.cannotCopy) return COPY_BUTTON
  const words = ` data-copied="${escapeHtml(copied)}" data-failed="${escapeHtml(cannotCopy)}">${escapeHtml(copy)}<`
  return COPY_BUTTON.replace('>Copy<', () => words)
}
