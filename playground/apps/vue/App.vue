<script setup>
import Page from '../shared/page.mau?component'
import Example from './example.mau?component'
</script>

<template>
  <Page />
  <Example />
</template>
