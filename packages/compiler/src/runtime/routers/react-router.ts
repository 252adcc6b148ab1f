import { createElement, type FunctionComponent, useEffect } from 'react'
import { type LinksProps, type Navigate, routeClicks } from '../links.ts'

/** The page imports the hooks, so that they are those of the app's own copy of React Router. */
export function linksWith(
  useNavigate: () => Navigate,
  useInRouterContext: () => boolean,
): FunctionComponent<LinksProps> {
  function RoutedLinks(props: LinksProps): null {
    const navigate = useNavigate()
    useEffect(() => routeClicks(props, navigate), [props, navigate])
    return null
  }
  // A page may also be rendered to a string, for a feed.
  return (props) => (useInRouterContext() ? createElement(RoutedLinks, props) : null)
}
