<script lang="ts">
  import { runAction } from '../actions/dispatch';
  import ActionButton from '../controls/ActionButton.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import { useApp } from '../state/app.svelte';
  import type { Workbench } from '../state/workbench.svelte';
  import mark from '../../resources/icon.svg';
  import Activity from './Activity.svelte';
  import MenuBar from './MenuBar.svelte';
  import { t } from './messages';

  const { workbench }: { workbench: Workbench } = $props();

  const app = useApp();
  const { name, synthetic } = $derived(workbench.corpus.settings);
  const tabs = $derived(
    (['editor', 'overview', 'models'] as const).map((value) => ({ value, text: t(value) })),
  );
</script>

<header class="row" data-region>
  <div class="row corpus">
    <button class="quiet" title={t('home')} onclick={() => runAction(app, 'closeCorpus')}>
      <img src={mark} alt={t('home')} width="20" height="20" />
    </button>
    <h1 class="truncate" title={workbench.handle.location}>{name}</h1>
    {#if synthetic}<span class="badge warning" title={t('syntheticHint')}>{t('synthetic')}</span>{/if}
  </div>
  <Tabs label={t('views')} {tabs} bind:value={workbench.view} />
  {#if !app.workspace?.desktop}<MenuBar />{/if}
  <span class="grow"></span>
  <Activity {workbench} />
  <ActionButton action="palette" icon="search" />
  <span class="annotator">
    <ActionButton action="preferences" icon="person" text={app.workspace?.annotator} />
  </span>
</header>

<style>
  header {
    flex: none;
    gap: 4px;
    height: 36px;
    padding-right: 6px;
    box-shadow: inset 0 -1px var(--line);
  }

  .corpus {
    flex: 0 1 clamp(228px, 17vw - 8px, 312px);
    gap: 4px;
    min-width: 40px;
    padding: 0 6px 0 4px;
  }

  header > :global([role='menubar']) {
    padding-left: 8px;
    border-left: 1px solid var(--line);
  }

  .annotator :global(button) {
    justify-content: start;
    max-width: 120px;
    overflow: hidden;
  }

  .annotator {
    display: flex;
  }
</style>
