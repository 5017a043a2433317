<script lang="ts">
  import Icon from '../controls/Icon.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import { notices } from '../state/notices.svelte';
  import type { Workbench } from '../state/workbench.svelte';
  import { t } from './messages';

  /** The running jobs, and whether everything is on disk. */
  const { workbench }: { workbench: Workbench } = $props();

  const { entries, failures, clashes } = $derived(workbench.documents.outbox);
  const saveState = $derived.by(() => {
    if (failures.size + clashes.size > 0) return 'unsaved';
    return entries.length > 0 ? 'saving' : 'saved';
  });
</script>

{#each workbench.corpus.jobs as { id, kind, done, total } (id)}
  <div class="row small job" data-job={kind}>
    <label class="muted">
      {t(kind)}
      {total > 0 ? `${Math.floor((100 * done) / total)}%` : ''}
      <progress value={done} max={Math.max(1, total)}></progress>
    </label>
    <IconButton
      icon="close"
      label={t('cancelJob', { job: t(kind) })}
      onclick={() => notices.attempt(() => workbench.api.cancelJob({ jobId: id }))}
    />
  </div>
{/each}
<p class="row small save {saveState}" data-save={saveState}>
  <Icon
    name={({ saved: 'check', saving: 'circle', unsaved: 'warning' } as const)[saveState]}
    sizePx={13}
  />{t(saveState)}
</p>

<style>
  .job {
    gap: 2px;
    white-space: nowrap;
  }

  progress {
    display: block;
    width: 100px;
  }

  .save {
    gap: 4px;
    min-width: 68px;
    margin-left: 6px;
    color: var(--muted);
    white-space: nowrap;
  }

  .unsaved {
    color: var(--danger);
  }
</style>
