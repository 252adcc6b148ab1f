'use client'

import { useRouter } from 'next/navigation.js'
import { createElement, type ReactNode, useEffect, useState } from 'react'
import { type LinksProps, routeClicks } from '../links.ts'

/** `useRouter` throws outside the app, as when a page is rendered to a string for a feed. No effect runs there. */
export function Links(props: LinksProps): ReactNode {
  const [isMounted, setMounted] = useState(false)
  useEffect(() => setMounted('next' in window), [])
  return isMounted ? createElement(RoutedLinks, props) : null
}

function RoutedLinks(props: LinksProps): null {
  const router = useRouter()
  useEffect(() => routeClicks(props, (path) => router.push(path)), [props, router])
  return null
}
