<script>
const { store, components, copy, propsOf } = $props()

const keyOf = (item, index) => (Array.isArray(item) ? item[3] : (item.key ?? item.live)) ?? index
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
</script>

{#snippet element([tag, attributes, inside], onclick)}
  <svelte:element this={tag} {...attributes || {}} {...onclick && { onclick }}>
    {#if typeof inside === 'string'}{@html inside}{:else if inside}{@render list(inside)}{/if}
  </svelte:element>
{/snippet}

{#snippet list(items)}
  {#each items as item, index (keyOf(item, index))}
    {#if Array.isArray(item)}
      {@render element(item)}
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
