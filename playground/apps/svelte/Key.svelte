<script>
const { args } = $props()
</script>

<kbd>{args[0]}</kbd>
