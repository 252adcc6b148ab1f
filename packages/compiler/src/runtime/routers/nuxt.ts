import { type Component, defineComponent, getCurrentInstance, type PropType, watchPostEffect } from 'vue'
import { routeClicks } from '../links.ts'

/** An app without pages has a stand-in, which has no `history`. */
interface VueRouter {
  options: { history?: object }
  resolve(path: string): { matched: unknown[] }
  push(path: string): unknown
}

export const Links = defineComponent({
  props: { hrefs: { type: Array as PropType<string[]>, required: true }, base: { type: String, required: true } },
  setup(props) {
    const router: VueRouter | undefined = getCurrentInstance()?.appContext.config.globalProperties.$router
    // What is no page may be a server route.
    const navigate = (path: string) =>
      router !== undefined && router.resolve(path).matched.length > 0 && router.push(path)
    if (router?.options.history) watchPostEffect((onCleanup) => onCleanup(routeClicks(props, navigate)))
    return () => null
  },
})

/** Only a module in the app can import `useSeoMeta`. */
export function headWith(useSeoMeta: (meta: Record<string, () => string | undefined>) => void): Component {
  return defineComponent({
    props: { title: String, description: String },
    setup(props) {
      useSeoMeta({ title: () => props.title, description: () => props.description })
      return () => null
    },
  })
}
