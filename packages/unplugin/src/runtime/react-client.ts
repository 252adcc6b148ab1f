'use client'

import { Component, createElement } from 'react'
import { browserComponents } from './react-like.ts'

export const { SourceBlock, LiveBlock, EditedPage } = browserComponents(createElement, Component)
