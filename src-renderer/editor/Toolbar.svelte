<script lang="ts">
  import { player } from '../audio/player.svelte';
  import ActionButton from '../controls/ActionButton.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import type { Editor } from './editor.svelte';
  import { t } from './messages';

  const { editor }: { editor: Editor } = $props();

  const { listening } = $derived(editor.workbench);
  const voices = $derived(
    (['original', 'hum', 'resynthesis'] as const).map((value) => ({ value, text: t(value) })),
  );
</script>

<div class="row" role="group" aria-label={t('tools')}>
  <ActionButton action="play" icon={player.playing ? 'stop' : 'play'} />
  <ActionButton action="loop" icon="loop" />
  <ActionButton action="slow" text="½×" />
  <hr />
  <Segmented
    label={t('voice')}
    options={voices}
    value={listening.voice}
    onchange={(voice) => (listening.voice = voice)}
  />
  <ActionButton action="modelContour" text={t('fromModel')} />
  <span class="grow"></span>
  <ActionButton action="pencil" icon="pencil" />
  <ActionButton action="snap" icon="magnet" />
  <hr />
  <ActionButton action="undo" icon="undo" />
  <ActionButton action="redo" icon="redo" />
  <hr />
  <ActionButton action="zoomOut" icon="zoomOut" />
  <ActionButton action="zoomIn" icon="zoomIn" />
  <ActionButton action="zoomToSelection" icon="frame" />
  <ActionButton action="zoomToAll" icon="fit" />
</div>

<style>
  .row {
    flex: none;
    flex-wrap: wrap;
    gap: 2px;
    padding: 4px 8px;
  }

  hr {
    height: 16px;
    margin: 0 5px;
    border: 0;
    border-left: 1px solid var(--line);
  }
</style>
