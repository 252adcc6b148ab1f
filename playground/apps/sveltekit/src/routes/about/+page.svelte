<script>
import Credits, { title } from './credits.mau?component'
</script>

<article class="mau">
  <h1>{title}</h1>
  <Credits />
</article>
