// From a rendered page back to its source, for the editor's preview and for Alt-click. It is not public.
export { type Click, locate, type Shown } from '../source-marks/locate.ts'
export { markSources } from '../source-marks/marks.ts'
export { urlsInHtml } from '../urls/raw-html.ts'
