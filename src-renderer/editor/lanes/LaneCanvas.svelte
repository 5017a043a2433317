<script lang="ts">
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { currentTheme } from '../../state/theme';
  import type { Axis } from '../axis';
  import type { Surface } from './paint';
  import { paletteOf } from './palette';

  /** `draw` runs again whenever state that it read changes. */
  const { axis, heightPx, draw }: { axis: Axis; heightPx: number; draw(surface: Surface): void } = $props();

  let canvas: HTMLCanvasElement;

  $effect(() => {
    const context = canvas.getContext('2d');
    if (!context || axis.widthPx === 0 || heightPx === 0) return;
    const scale = devicePixelRatio.current ?? 1;
    const [width, height] = [axis.widthPx, heightPx].map((it) => Math.round(it * scale));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.setTransform(width / axis.widthPx, 0, 0, height / heightPx, 0, 0);
    context.clearRect(0, 0, axis.widthPx, heightPx);
    draw({ context, axis, heightPx, palette: paletteOf(currentTheme()) });
  });
</script>

<canvas bind:this={canvas}></canvas>

<style>
  canvas {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
</style>
