<script lang="ts">
  const { title, help }: { title: string; help: string } = $props();
</script>

<div class="stack">
  <h2>{title}</h2>
  <p class="muted">{help}</p>
</div>

<style>
  div {
    max-width: 440px;
    margin: auto;
    text-align: center;
  }

  h2 {
    font-size: 15px;
  }
</style>
