<script lang="ts">
  import IconButton from '../controls/IconButton.svelte';
  import { t } from './messages';
  import type { Models } from './models.svelte';
  import PlayButton from './PlayButton.svelte';

  const { models }: { models: Models } = $props();

  const MAX_TEXT_LENGTH = 40;

  const { heldOut, utterance } = $derived(models);

  function step(direction: number): void {
    const place = heldOut.findIndex(({ id }) => id === utterance?.id) + direction;
    models.choose(heldOut[(place + heldOut.length) % heldOut.length].id);
  }
</script>

{#if utterance}
  <div class="row">
    <label class="row grow">
      <span class="muted">{t('heldOutUtterance')}</span>
      <select class="grow" bind:value={() => utterance.id, (id) => models.choose(id)}>
        {#each heldOut as { id, text, pinyin } (id)}
          <option value={id}>{id} · {(text || pinyin).slice(0, MAX_TEXT_LENGTH)}</option>
        {/each}
      </select>
    </label>
    <IconButton icon="up" label={t('previousUtterance')} onclick={() => step(-1)} />
    <IconButton icon="down" label={t('nextUtterance')} onclick={() => step(1)} />
    <PlayButton {models} stimulus={{ kind: 'recording' }} name={t('recording')} />
    <button onclick={() => models.workbench.open(utterance.id)}>{t('edit')}</button>
  </div>
{/if}
