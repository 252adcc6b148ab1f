<script setup>
defineProps(['args'])
</script>

<template>
  <kbd>{{ args[0] }}</kbd>
</template>
