'use client'

import { Component, createElement } from 'react'
import { browserComponents } from './react-like.ts'
import { syncTabs } from './tabs.ts'

// A server component's own module never reaches the browser.
syncTabs()

export const { SourceBlock, LiveBlock, EditedPage, StaticElement } = browserComponents(createElement, Component)
