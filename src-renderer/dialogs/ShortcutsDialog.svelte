<script lang="ts">
  import { chordText } from '../actions/keys';
  import { ACTIONS, GROUPS } from '../actions/table';
  import Dialog from '../controls/Dialog.svelte';
  import { say } from '../i18n/messages';
  import { t } from './messages';

  const { onclose }: { onclose(): void } = $props();

  const GESTURES = ['zoom', 'scroll', 'noSnap', 'altDrag'] as const;
</script>

<Dialog title={t('shortcuts')} widthPx={1220} {onclose}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="columns" role="group" aria-label={t('shortcuts')} tabindex="0">
    {#each GROUPS as { id, label, actionIds } (id)}
      <h3>{say(label)}</h3>
      {#each actionIds.filter((it) => ACTIONS[it].keys) as action (action)}
        <p class="row">
          <span class="grow">{say(ACTIONS[action].label)}</span>
          {#each ACTIONS[action].keys ?? [] as chord (chord)}<kbd>{chordText(chord)}</kbd>{/each}
        </p>
      {/each}
    {/each}
    <h3>{t('mouse')}</h3>
    {#each GESTURES as gesture (gesture)}
      <p class="row"><span class="grow">{t(gesture)}</span><kbd>{t(`${gesture}How`)}</kbd></p>
    {/each}
  </div>
</Dialog>

<style>
  .columns {
    outline: none;
    font-size: 12px;
    columns: 260px;
    column-gap: 26px;
  }

  h3 {
    margin: 8px 0 2px;
    border-bottom: 1px solid var(--line);
    color: var(--accent);
    break-after: avoid;
  }

  h3:first-child {
    margin-top: 0;
  }

  p {
    gap: 3px;
    padding-block: 0.5px;
    break-inside: avoid;
  }
</style>
