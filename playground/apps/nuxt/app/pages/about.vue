<script setup>
import Credits, { title } from '../credits.mau?component'
</script>

<template>
  <article class="mau">
    <h1>{{ title }}</h1>
    <Credits />
  </article>
</template>
