<script lang="ts">
  import { untrack } from 'svelte';
  import { player } from '../audio/player.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import { term } from '../i18n/terms';
  import type { Workbench } from '../state/workbench.svelte';
  import AnalysesPart from './analyses/AnalysesPart.svelte';
  import ComparePart from './compare/ComparePart.svelte';
  import ConditionsPart from './ConditionsPart.svelte';
  import EmphasisPart from './EmphasisPart.svelte';
  import ListeningPart from './listening/ListeningPart.svelte';
  import { t } from './messages';
  import { modelsOf, PARTS } from './models.svelte';

  const { workbench }: { workbench: Workbench } = $props();

  const COMPONENTS = {
    compare: ComparePart,
    emphasis: EmphasisPart,
    conditions: ConditionsPart,
    analyses: AnalysesPart,
    listening: ListeningPart,
  };

  const models = untrack(() => modelsOf(workbench));
  const Part = $derived(COMPONENTS[models.part]);

  // Results arrive method by method while a job runs, whoever started it.
  $effect(() => {
    void workbench.corpus.jobs;
    untrack(() => void models.refresh());
  });

  $effect(() => {
    void models.part;
    return () => player.stop();
  });
</script>

<div class="models" data-region>
  <div class="bar row">
    <Tabs
      label={t('parts')}
      tabs={PARTS.map((value) => ({ value, text: t(value) }))}
      bind:value={models.part}
    />
    {#if workbench.corpus.speakers.length > 1}
      <select aria-label={term('speaker')} bind:value={models.speaker}>
        <option value={null}>{term('allSpeakers')}</option>
        {#each workbench.corpus.speakers as name (name)}<option value={name}>{name}</option>{/each}
      </select>
    {/if}
  </div>
  {#if workbench.corpus.summaries.length === 0}
    <p class="empty muted">{t('emptyCorpus')}</p>
  {:else if models.results}
    <Part {models} />
  {/if}
</div>

<style>
  .models {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  }

  .bar {
    justify-content: space-between;
    padding: 0 12px 0 4px;
    box-shadow: inset 0 -1px var(--line);
  }

  .empty {
    place-self: center;
  }
</style>
