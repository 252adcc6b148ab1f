import type { Construct, Parameter } from '../plugins/construct.ts'
import type { Plugin } from '../plugins/plugin.ts'
import { flag, named } from './built-in.ts'

// The parser reads these itself. They are declared here for the checks, the editor and the manual.

const needs = (description: string, more?: Parameter): Parameter => ({ description, required: true, ...more })
const linkText = { description: 'What the link says.', markup: true }
const linkTitle = { description: 'A tooltip. It must be named or quoted.' }
const altText = { description: 'What a screen reader says.' }
const cases = {
  true_case: needs('For when the condition holds.'),
  false_case: { description: 'For when it does not.' },
}
const part = {
  lines: named('Only these lines: `3-9`, `3`, `3-` or `"1-2, 7-9"`.'),
  region: named('Only the lines between the comments `#region NAME` and `#endregion`.', { is: 'region' }),
}

const CODE = {
  line_numbers: named('Numbers the lines: `true`, `false` or the first number.'),
  mark: named('Words or a /pattern/ to mark.'),
  ins: named('Words or a /pattern/ to show as inserted.'),
  del: named('Words or a /pattern/ to show as deleted.'),
  collapse: named('Hides these lines until the reader opens them: `1-3` or `"1-3, 9-12"`.'),
  frame: named('Whether a terminal window is drawn around it.', { values: ['terminal', 'none'] }),
  wrap: flag('Wraps long lines instead of scrolling.'),
  variables: flag('Replaces `{NAME}` by the variable.'),
  highlighter: named('Overrides the option `highlighter`.', { values: ['pygments', 'shiki', 'none'] }),
  marker_delimiter: named('The sign around a marker: `:` in a block, none in a file. `""` turns markers off.'),
  highlight_marker: named('The marker that highlights its line. Default: `@`.'),
  highlight_default_style: named('The style of a line that ends in `:@:`. Default: `default`.'),
  show: named('What a live block shows.', { values: ['both', 'result'] }),
}
const LIVE = { live: 'Runs the code in the page, as a component.' }

const own = (kind: 'macro' | 'include') => (description: string, parameters?: Record<string, Parameter>) => ({
  kind,
  description,
  parameters,
  takesOthers: kind === 'include',
})
const macro = own('macro')
const include = own('include')

export const LANGUAGE: Plugin = {
  name: 'mau',
  constructs: {
    link: macro('A link to a URL, a file or another document.', {
      target: needs('Where it leads.', { is: 'url' }),
      text: linkText,
      title: linkTitle,
    }),
    mailto: macro('A link to an email address.', { email: needs('The address.'), text: linkText, title: linkTitle }),
    header: macro('A link to a header of this document.', {
      header_id: needs('Its name or id.', { refersTo: 'header' }),
      text: linkText,
    }),
    footnote: macro('A reference to a footnote.', {
      name: needs('As in `[footnote=NAME]` before its text.', { refersTo: 'footnote' }),
    }),
    class: macro('Text with CSS classes: `[class](text, big, red)`.', { text: needs('The text.', { markup: true }) }),
    unicode: macro('A character, by its hexadecimal code point.', { value: needs('Its code point, in hexadecimal.') }),
    if: macro('One text or the other: `[if:NAME==VALUE](yes, no)`.', cases),
    ifeval: macro('The value of one variable or the other, read as Mau.', cases),
    image: [
      macro('An image within the line.', {
        uri: needs('Its file or URL.', { is: 'url' }),
        alt_text: altText,
        width: { description: 'In pixels, or with a unit.' },
        height: { description: 'In pixels, or with a unit.' },
      }),
      include('An image, a video or a sound, as a figure.', {
        uri: needs('Its file or URL.', { is: 'url' }),
        alt_text: altText,
        classes: { description: 'CSS classes.' },
        width: named('In pixels, or with a unit.'),
        height: named('In pixels, or with a unit.'),
      }),
    ],
    raw: [
      macro('Text that goes into the output unescaped.', { value: needs('The output.') }),
      include('A file that goes into the output unescaped.', { uri: needs('The file.', { is: 'path' }) }),
    ],
    source: [
      {
        kind: 'block',
        description: 'Code, with syntax highlighting.',
        alias: { args: { engine: 'source' } },
        parameters: { language: { description: 'Default: `text`.', is: 'language' }, ...CODE },
        tags: LIVE,
        takesOthers: true,
      },
      {
        ...include('A file, or a part of it, as code.', {
          uri: needs('The file.', { is: 'path' }),
          language: { description: "Default: by the file's extension.", is: 'language' },
          ...part,
          highlight: named('The lines to highlight, counted from the first that is shown: `2` or `"1, 3-4"`.'),
          ...CODE,
        }),
        tags: LIVE,
      },
    ],
    mau: include('Another Mau file. `call:NAME=VALUE` gives it a variable.', {
      uri: needs('The file.', { is: 'path' }),
      ...part,
      pass_environment: flag("Whether it sees this file's variables."),
    }),
    toc: include('The table of contents.', {
      depth: named('How many levels it shows.'),
      exclude_tag: named('Leaves out the headers with this tag, and those under them.'),
    }),
    more: { ...include('The end of the excerpt.'), invisible: true },
    footnotes: include('The list of footnotes.'),
    blockgroup: include('The blocks of a group, as tabs or side by side.', {
      group: needs("The group's name.", { refersTo: 'group' }),
      tabs: flag('Shows them as tabs.'),
      sync: named('Tabs with the same value switch together.'),
    }),
  },
}

const node = (
  description: string,
  parameters: Record<string, Parameter>,
  tags?: Record<string, string>,
): Construct => ({
  kind: 'block',
  description,
  parameters,
  tags,
  takesOthers: true,
})

/** The arguments of nodes that need no alias. Any node takes those of `node`, and any block those of `block` too. */
export const NODES = {
  node: node('Any node.', {
    id: named('Its id, for links.', { is: 'id' }),
    classes: named('CSS classes, with commas between them.'),
    name: named('A name to refer to it by.'),
  }),
  header: node(
    'A header.',
    {
      name: named('A name for links, which outlives a change of its text.', { is: 'id' }),
      internal_id: named('Its id, in place of the one made from its text.', { is: 'id' }),
    },
    { unnumbered: 'Leaves it without a number.' },
  ),
  list: node('A list.', {
    start: named('Its first number, or `auto` to carry on from the list before.'),
    loose: flag('Makes a paragraph of each item, which sets them further apart.'),
  }),
  block: node('A block.', {
    engine: named('What reads its content.'),
    footnote: named('Makes it the text of the footnote with this name.', { is: 'footnote' }),
    group: named('Puts it in the group with this name.', { is: 'group' }),
    position: named('Its place in the group.'),
    isolate: flag('Whether its headers and footnotes are a scope of their own.'),
  }),
}
