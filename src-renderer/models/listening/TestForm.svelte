<script lang="ts">
  import {
    LISTENING_KINDS,
    MAX_LISTENED,
    type ListeningDesign,
    type ListeningKind,
  } from '@core/generation/listening/test';
  import { CONDITIONS, EMPHASIS_METHODS } from '@core/generation/options';
  import { systemName, type Stimulus } from '@core/generation/stimulus';
  import Segmented from '../../controls/Segmented.svelte';
  import { t as shared } from '../messages';
  import type { Models } from '../models.svelte';
  import { t } from './messages';

  const { models, onstart }: { models: Models; onstart(design: ListeningDesign): unknown } = $props();

  const USUAL_UTTERANCES = 10;

  let listener = $state('');
  let kind: ListeningKind = $state('score');
  let ticked: string[] = $state([]);
  let wantedCount: number | null = $state(null);

  const most = $derived(Math.min(MAX_LISTENED, models.heldOut.length));
  const utteranceCount = $derived(wantedCount ?? Math.min(USUAL_UTTERANCES, most));
  const voices = $derived.by((): Stimulus[] => {
    const methods = (models.results ?? []).map(({ method }) => ({ kind: 'method', method }) as const);
    return kind === 'emphasis'
      ? methods.filter(({ method }) => EMPHASIS_METHODS.includes(method))
      : [{ kind: 'recording' }, ...methods];
  });
  const conditions = $derived.by(() =>
    kind !== 'emphasis' && models.resultOf('rules')
      ? CONDITIONS.map((condition) => ({ kind: 'condition', condition }) as const)
      : [],
  );
  const systems = $derived([...voices, ...conditions].filter((it) => ticked.includes(systemName(it))));
  const complete = $derived.by(
    () => listener.trim() !== '' && (kind === 'preference' ? systems.length === 2 : systems.length > 0),
  );

  function tick(name: string, on: boolean): void {
    ticked = on ? [...ticked, name] : ticked.filter((it) => it !== name);
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    onstart({ kind, listener, systems, utteranceCount });
  }
</script>

{#snippet choice(system: Stimulus, text: string, title?: string)}
  {@const name = systemName(system)}
  <label class="row" {title}>
    <input type="checkbox" bind:checked={() => ticked.includes(name), (on) => tick(name, on)} />{text}
  </label>
{/snippet}

<form {onsubmit}>
  <section class="section">
    <h2>{t('newTest')}</h2>
    <label class="field">
      <span>{t('listener')}</span><input required maxlength="60" bind:value={listener} />
    </label>
    <div class="field">
      <span>{t('kind')}</span>
      <Segmented
        label={t('kind')}
        options={LISTENING_KINDS.map((value) => ({ value, text: t(value) }))}
        value={kind}
        onchange={(value) => (kind = value)}
      />
    </div>
  </section>
  <section class="section">
    <h2>{t(`${kind} systems`)}</h2>
    <div class="choices">
      {#each voices as system (systemName(system))}
        {@render choice(system, system.kind === 'recording' ? shared('recording') : systemName(system))}
      {/each}
    </div>
    {#if !voices.some((it) => it.kind === 'method')}
      <p class="muted small">
        {kind === 'emphasis' ? shared('needsModel', { method: 'two-step' }) : t('untrained')}
      </p>
    {/if}
    {#if conditions.length > 0}
      <span class="muted small">{t('conditions')}</span>
      <div class="choices letters">
        {#each conditions as system (system.condition)}
          {@render choice(system, `(${system.condition})`, shared(system.condition))}
        {/each}
      </div>
    {/if}
  </section>
  <section class="section">
    <label class="field">
      <span>{t('utterances')}</span>
      <input
        type="number"
        required
        min="1"
        max={most}
        value={utteranceCount}
        onchange={({ currentTarget }) => (wantedCount = currentTarget.valueAsNumber || null)}
      />
    </label>
    <button class="primary" disabled={!complete}>{t('start')}</button>
  </section>
</form>

<style>
  .choices {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 7px;
  }

  .letters {
    grid-template-columns: repeat(5, 1fr);
  }
</style>
