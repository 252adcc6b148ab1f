import { Component, Fragment, h } from 'preact'
import { browserComponents, pageMaker } from './react-like.ts'

// Preact's types differ from React's in ways that its behaviour does not.
export const createPage = pageMaker(h as never, Fragment as never, browserComponents(h as never, Component as never))
