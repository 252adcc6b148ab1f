import { drawing } from '../drawing.ts'

const load = async () => (await import('./draw.ts')).diagramEngine

export const diagram = drawing('diagram', 'dot', "A diagram in Graphviz's language.", load)
