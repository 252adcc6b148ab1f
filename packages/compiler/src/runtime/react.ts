import { Component, createElement, Fragment } from 'react'
import { browserComponents, pageMaker } from './react-like.ts'

export const createPage = pageMaker(createElement, Fragment, browserComponents(createElement, Component))
