/** The role of the label that explains a marker: `.marker-1 Text` goes with `:1:`. A role has fewer characters to use. */
export function markerRole(marker: string): string {
  const spelled = marker
    .toLowerCase()
    .replace(/[^a-z0-9_-]/gu, (other) => (other === ' ' ? '-' : `u${other.codePointAt(0)?.toString(16)}`))
  return `marker-${spelled}`
}
