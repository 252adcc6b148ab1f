// Stands in for Astro's loaders in its development server.
import { glob as astroGlob } from 'astro/loaders'
import { UNREADABLE } from './unreadable.ts'

export * from 'astro/loaders'

const isUnreadable = (data: unknown) => UNREADABLE in Object(data)

/**
 * Astro's own gives up on the whole collection at the first entry whose data cannot be had. This one leaves that entry
 * as it was last read, or out.
 */
export const glob: typeof astroGlob = ({ generateId, ...options }) => {
  const loader = astroGlob({
    ...options,
    generateId: generateId && ((entry) => (isUnreadable(entry.data) ? entry.entry : generateId(entry))),
  })
  return {
    ...loader,
    load: ({ parseData, store, ...context }) =>
      loader.load({
        ...context,
        parseData: async (entry) => (isUnreadable(entry.data) ? entry.data : parseData(entry)),
        store: { ...store, set: (entry) => !isUnreadable(entry.data) && store.set(entry) },
      }),
  }
}
