<script lang="ts">
  import IconButton from '../controls/IconButton.svelte';
  import { term } from '../i18n/terms';
  import { notices } from '../state/notices.svelte';
</script>

<div class="notices stack" role="log" aria-live="polite">
  {#each notices.shown as notice (notice)}
    <div class="row notice" class:error={notice.kind === 'error'}>
      <p class="grow">{notice.text}</p>
      <IconButton icon="close" label={term('close')} onclick={() => notices.dismiss(notice)} />
    </div>
  {/each}
</div>

<style>
  .notices {
    position: fixed;
    right: 10px;
    bottom: 10px;
    z-index: 30;
    width: 254px;
  }

  .notice {
    align-items: start;
    padding: 6px 6px 6px 12px;
    border-radius: 7px;
    background: var(--raised);
    box-shadow: var(--shadow);
  }

  p {
    padding-block: 3px;
    overflow-wrap: anywhere;
  }
</style>
