<script lang="ts">
  import type { Stimulus } from '@core/generation/stimulus';
  import { player } from '../audio/player.svelte';
  import Icon from '../controls/Icon.svelte';
  import { t } from './messages';
  import type { Models } from './models.svelte';

  interface Props {
    models: Models;
    stimulus: Stimulus;
    name: string;
    iconOnly?: boolean;
  }

  const { models, stimulus, name, iconOnly = false }: Props = $props();

  const playing = $derived(models.isPlaying(stimulus));
</script>

<button
  class:quiet={iconOnly}
  aria-label={t('play', { what: name })}
  aria-pressed={playing}
  onclick={() => (playing ? player.stop() : models.play(stimulus))}
>
  <Icon name={playing ? 'stop' : 'play'} sizePx={12} />{iconOnly ? '' : name}
</button>

<style>
  .quiet {
    min-height: 24px;
  }
</style>
