// The types behind client.d.ts.
import type { MarkdownInstance } from 'astro'
import type { Page } from 'unplugin-mau/internal/modules'

export type { Meta, NodeData, Section, Summary } from 'unplugin-mau/internal/modules'

/** A document's module: what it has in any bundler, and what a Markdown file has in Astro. */
export type MauInstance<Frontmatter extends Record<string, unknown> = Record<string, unknown>> = Page &
  MarkdownInstance<Frontmatter>
