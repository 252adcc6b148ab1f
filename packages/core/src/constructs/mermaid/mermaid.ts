import { drawing } from '../drawing.ts'

const load = async () => (await import('./draw.ts')).mermaidEngine

export const mermaid = drawing('mermaid', 'mermaid', "A diagram in Mermaid's language.", load)
