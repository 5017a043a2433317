<script lang="ts">
  import { runAction } from '../actions/dispatch';
  import Dialog from '../controls/Dialog.svelte';
  import { term } from '../i18n/terms';
  import { notices } from '../state/notices.svelte';
  import type { Workbench } from '../state/workbench.svelte';
  import ImportFindings from './ImportFindings.svelte';
  import ImportOptionFields from './ImportOptionFields.svelte';
  import { t } from './messages';
  import { chosenFiles } from './picked-files';

  const { workbench, onclose }: { workbench: Workbench; onclose(): void } = $props();

  const { app, importer, corpus } = $derived(workbench);
  const job = $derived(corpus.jobs.find(({ kind }) => kind === 'import'));
  let folderInput: HTMLInputElement;
  let fileInput: HTMLInputElement;

  function onchange({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const files = chosenFiles(currentTarget.files ?? []);
    currentTarget.value = '';
    if (files.length > 0) void notices.attempt(() => importer.upload(files));
  }

  function analyse(): void {
    runAction(app, 'analyse');
    onclose();
  }
</script>

<Dialog title={t('import')} widthPx={540} {onclose}>
  {#if importer.stage !== 'idle'}
    <label class="stack">
      {t(importer.stage === 'copying' ? 'copying' : 'working')}
      <progress value={importer.stage === 'copying' ? importer.copied : (job?.done ?? 0) / (job?.total || 1)}
      ></progress>
    </label>
  {:else}
    {#if importer.report}
      <ImportFindings report={importer.report} />
    {:else}
      <p class="muted">{t('importHint')}</p>
      <div class="row">
        <button
          type="button"
          class="primary"
          onclick={() => (app.workspace?.desktop ? importer.chooseFolder() : folderInput.click())}
        >
          {t('chooseFolder')}
        </button>
        <button type="button" onclick={() => fileInput.click()}>{t('chooseFiles')}</button>
      </div>
    {/if}
    {#if importer.failure}<p class="error" role="alert">{importer.failure}</p>{/if}
    <details>
      <summary>{t('options')}</summary>
      <ImportOptionFields {importer} />
      {#if importer.report}<button type="button" onclick={() => importer.repeat()}>
          {t('importAgain')}
        </button>{/if}
    </details>
  {/if}
  <input type="file" hidden webkitdirectory bind:this={folderInput} {onchange} />
  <input type="file" hidden multiple bind:this={fileInput} {onchange} />

  {#snippet footer()}
    {#if importer.stage !== 'idle'}
      <button type="button" onclick={() => notices.attempt(() => importer.cancel())}>{term('cancel')}</button>
    {:else}
      <button type="button" onclick={onclose}>{term('close')}</button>
      {#if importer.report}<button type="button" class="primary" onclick={analyse}>
          {t('analyseNow')}
        </button>{/if}
    {/if}
  {/snippet}
</Dialog>

<style>
  progress {
    width: 100%;
  }
</style>
