<script>
import 'vite-plugin-mau/style.css'

const { children } = $props()
</script>

<main>{@render children()}</main>

<style>
:global(:root) {
  color-scheme: light dark;
}
</style>
