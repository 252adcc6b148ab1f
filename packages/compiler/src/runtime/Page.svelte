<script>
import { createRawSnippet, untrack } from 'svelte'

const { store, components, copy, propsOf } = $props()

const { edits } = untrack(() => store.page)
const componentFor = ({ use }) => components?.[use] ?? $store.components[use]

// After an edit, a live block that threw gets another chance.
const resets = new Set()
$effect(() => {
  $store
  for (const reset of resets) reset()
  resets.clear()
})

function report(error, reset) {
  console.error(error)
  resets.add(reset)
}

// Svelte is only ever told of the first HTML, since it would replace all of it. Edits are patched in.
function follow(element, html, patch) {
  if (!patch) return
  let shown = untrack(html)
  $effect(() => {
    const next = html()
    if (typeof next === 'string') patch(element, shown, next)
    shown = next
  })
}

const followInside = (element, html) => follow(element, html, edits?.patchInside)
const whole = createRawSnippet((html) => ({
  render: html,
  setup: (element) => follow(element, html, edits?.patchWhole),
}))
</script>

{#snippet element([tag, attributes, inside], onclick)}
  <svelte:element this={tag} {...attributes || {}} {...onclick && { onclick }} use:followInside={() => inside}>
    {#if typeof inside === 'string'}{@html untrack(() => inside)}{:else if inside}{@render list(inside)}{/if}
  </svelte:element>
{/snippet}

{#snippet list(items)}
  {#each items as item, index (edits?.keyAt(items, index) ?? index)}
    {#if Array.isArray(item)}
      {@render element(item)}
    {:else if 'tag' in item}
      {@render whole(item.html)}
    {:else if 'html' in item}
      {@html item.html}
    {:else if 'live' in item}
      {@const Live = $store.components[item.live]}
      <svelte:boundary onerror={report}>
        <Live />
        {#snippet failed(error)}<div class="live-error" role="alert">{String(error)}</div>{/snippet}
      </svelte:boundary>
    {:else}
      {@const Component = componentFor(item)}
      {#if !Component}
        {@render element(item.frame, (event) => copy(event, item))}
      {:else if item.children}
        <Component {...propsOf(item)}>{@render list(item.children)}</Component>
      {:else}
        <Component {...propsOf(item)} />
      {/if}
    {/if}
  {/each}
{/snippet}

{@render list($store.items)}
