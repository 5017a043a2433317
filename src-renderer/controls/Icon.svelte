<script lang="ts">
  import { ICONS, type IconName } from './icons';

  const { name, sizePx = 16 }: { name: IconName; sizePx?: number } = $props();
</script>

<svg
  viewBox="0 0 16 16"
  width={sizePx}
  height={sizePx}
  class:solid={name === 'play' || name === 'stop'}
  aria-hidden="true"
>
  <path d={ICONS[name]} />
</svg>

<style>
  svg {
    flex: none;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.3;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  .solid {
    fill: currentColor;
  }
</style>
