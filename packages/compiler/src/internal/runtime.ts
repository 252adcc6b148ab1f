// For a runtime that lives in another package. Nothing here needs Node.
export { copyOnClick } from '../runtime/copy.ts'
export { slotNameOf, slotsOf } from '../runtime/named-slots.ts'
export type { Element, Item, Page, PageProps, Use } from '../runtime/page.ts'
export { codeIn, propsOf } from '../runtime/props.ts'
export { codeOfUse } from '../runtime/render.ts'
export { syncTabs } from '../runtime/tabs.ts'
