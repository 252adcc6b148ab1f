import { createElement, Fragment } from 'react'
import { EditedPage, SourceBlock as InBrowser, LiveBlock, StaticElement } from './react-client.ts'
import { pageMaker } from './react-like.ts'
import { codeOfUse } from './render.ts'

// A page that is a server component, or any other kind.

/** Props are sent to the browser, which has the highlighted code among the children already. */
const SourceBlock: typeof InBrowser = ({ use, ...props }) =>
  createElement(InBrowser, { ...props, use: { use: use.use, props: { code: codeOfUse(use) } } })

export const createPage = pageMaker(createElement, Fragment, { SourceBlock, LiveBlock, EditedPage, StaticElement })
