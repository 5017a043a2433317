<script lang="ts">
  import ActionButton from '../controls/ActionButton.svelte';
  import VirtualList from '../controls/VirtualList.svelte';
  import { notices } from '../state/notices.svelte';
  import type { Workbench } from '../state/workbench.svelte';
  import DoubtLine from './DoubtLine.svelte';
  import { t } from './messages';

  const { workbench }: { workbench: Workbench } = $props();

  const { review, editor, corpus } = $derived(workbench);
  const kinds = $derived(
    [...new Set([...review.all.map(({ kind }) => kind), ...(review.kind ? [review.kind] : [])])].sort(),
  );
  const current = $derived(
    review.queue.findIndex((it) => it.utteranceId === editor?.id && it.key === editor.doubt?.key),
  );
</script>

<div class="tools row">
  <select class="grow" aria-label={t('kind')} bind:value={workbench.review.kind}>
    <option value="">{t('allKinds')}</option>
    {#each kinds as kind (kind)}
      <option value={kind}>{t(kind)}</option>
    {/each}
  </select>
  <ActionButton action="nucleusPass" text={t('startPass')} framed />
</div>
<VirtualList
  items={review.queue}
  rowPx={63}
  {current}
  label={t('queue')}
  onchoose={(doubt) => notices.attempt(() => review.open(doubt))}
>
  {#snippet row(doubt)}
    <DoubtLine {doubt} where={doubt.utteranceId} />
  {/snippet}
  {#snippet empty()}
    {t(corpus.staleCount > 0 ? 'notAnalysed' : 'empty')}
  {/snippet}
</VirtualList>
{#if review.total > review.all.length}
  <p class="tools muted small">{t('shownOf', { shown: review.all.length, total: review.total })}</p>
{/if}

<style>
  .tools {
    padding: 8px;
  }
</style>
