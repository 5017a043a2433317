<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { MethodName } from '@core/generation/options';
  import { t } from './messages';
  import type { Models } from './models.svelte';

  const { models, method, children }: { models: Models; method: MethodName; children: Snippet } = $props();
</script>

{#if models.resultOf(method)}
  {@render children()}
{:else}
  <div class="stack">
    <p class="muted">{t('needsModel', { method })}</p>
    <button class="primary" disabled={models.isTraining} onclick={() => models.train([method])}>
      {models.isTraining ? t('training') : t('trainMethod', { method })}
    </button>
  </div>
{/if}

<style>
  div {
    align-items: center;
    margin: auto;
  }
</style>
