<script lang="ts">
  import Icon from '../controls/Icon.svelte';
  import { droppedFiles } from '../dialogs/picked-files';
  import { importFiles } from '../dialogs/importer.svelte';
  import { useApp } from '../state/app.svelte';
  import { notices } from '../state/notices.svelte';
  import { t } from './messages';

  const app = useApp();

  /** Entering a child comes before leaving its parent, so a count tells when the window is left. */
  let depth = $state(0);

  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

  function ondrop(event: DragEvent): void {
    if (!event.dataTransfer || !hasFiles(event)) return;
    event.preventDefault();
    depth = 0;
    const reading = droppedFiles(event.dataTransfer);
    void notices.attempt(async () => importFiles(app, await reading));
  }
</script>

<svelte:window
  ondragenter={(event) => hasFiles(event) && depth++}
  ondragleave={() => (depth = Math.max(0, depth - 1))}
  ondragover={(event) => hasFiles(event) && event.preventDefault()}
  {ondrop}
/>

{#if depth > 0}
  <div class="stack"><Icon name="folder" sizePx={48} />{t(app.workbench ? 'drop' : 'dropNew')}</div>
{/if}

<style>
  div {
    position: fixed;
    inset: 10px;
    z-index: 40;
    align-items: center;
    justify-content: center;
    border: 2px dashed var(--accent);
    border-radius: 12px;
    background: color-mix(in srgb, var(--accent-soft) 92%, transparent);
    color: var(--accent);
    font-size: 18px;
    pointer-events: none;
  }
</style>
