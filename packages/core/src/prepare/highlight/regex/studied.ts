/** For each of the grammars that have been studied, JSON of its `Studies`. tsdown.config.js fills it in. */
export const STUDIED: Record<string, (() => Promise<{ default: string }>) | undefined> = {}
