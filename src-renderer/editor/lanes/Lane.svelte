<script lang="ts">
  import type { Snippet } from 'svelte';
  import { timeAt } from '../axis';
  import type { Editor } from '../editor.svelte';
  import { LANE_NAMES } from '../selection';
  import { Gesture } from './gesture';
  import type { Grip, Pointer } from './grip';
  import { hover } from './hover.svelte';
  import LaneCanvas from './LaneCanvas.svelte';
  import type { Surface } from './paint';

  interface Props {
    editor: Editor;
    name: string;
    label: string;
    /** Its height, and its share of any room that is left. */
    size: { leastPx: number; growth?: number };
    heightPx?: number;
    /** Marks of the vertical scale, in the gutter. */
    ticks?: { y: number; text: string }[];
    draw(surface: Surface): void;
    gripAt?(pointer: Pointer): Grip | null;
    /** The frequency at a height, for the readout. */
    hzAt?(y: number): number;
    children?: Snippet;
  }

  let {
    editor,
    name,
    label,
    size,
    heightPx = $bindable(0),
    ticks = [],
    draw,
    gripAt,
    hzAt,
    children,
  }: Props = $props();

  /** The lane's name takes the top of the gutter. */
  const TICKS_FROM_PX = 25;

  let plot: HTMLElement;
  let cursor: Grip['cursor'] = $state('text');
  let gesture: Gesture | null = null;
  const ownLane = $derived(LANE_NAMES.find((it) => it === name));

  function pointerOf({ clientX, clientY, altKey, shiftKey }: MouseEvent): Pointer {
    const { left, top } = plot.getBoundingClientRect();
    const x = clientX - left;
    return { x, y: clientY - top, timeS: timeAt(editor.axis, x), heightPx, altKey, shiftKey };
  }

  function onpointerdown(event: PointerEvent): void {
    if (event.button !== 0 || event.target instanceof HTMLInputElement) return;
    const pointer = pointerOf(event);
    plot.setPointerCapture(event.pointerId);
    // A stretch picked in the waveform or spectrogram is for the lane that the keys are in.
    gesture = new Gesture(editor, ownLane ?? editor.selection.lane, gripAt?.(pointer) ?? null, pointer);
  }

  function onpointermove(event: PointerEvent): void {
    const pointer = pointerOf(event);
    hover.x = pointer.x;
    hover.hz = hzAt?.(pointer.y) ?? null;
    if (gesture) gesture.move(pointer);
    else cursor = gripAt?.(pointer)?.cursor ?? 'text';
  }

  function onpointerup(): void {
    gesture?.finish();
    gesture = null;
  }

  function onpointercancel(): void {
    editor.preview = null;
    gesture = null;
  }
</script>

<div
  class="lane"
  class:current={ownLane === editor.selection.lane}
  style:flex="{size.growth ?? 0} 0 {size.leastPx}px"
>
  <div class="gutter" aria-hidden="true">
    <span class="name truncate">{label}</span>
    {#each ticks.filter(({ y }) => y > TICKS_FROM_PX && y < heightPx - 5) as { y, text } (text)}
      <span class="tick" style:top="{y}px">{text}</span>
    {/each}
  </div>
  <div
    class="plot"
    role="presentation"
    data-lane={name}
    style:cursor
    bind:this={plot}
    bind:clientHeight={heightPx}
    {onpointerdown}
    {onpointermove}
    {onpointerup}
    {onpointercancel}
    onpointerleave={() => (hover.x = null)}
    ondblclick={(event) => gripAt?.(pointerOf(event))?.doubleClick?.()}
  >
    <LaneCanvas axis={editor.axis} {heightPx} {draw} />
    {@render children?.()}
  </div>
</div>

<style>
  .lane {
    display: flex;
    min-height: 0;
    border-bottom: 1px solid var(--line);
  }

  .gutter {
    position: relative;
    flex: none;
    width: var(--gutter);
    border-right: 1px solid var(--line);
    background: var(--panel);
    color: var(--muted);
    font-size: 10.5px;
  }

  .current .gutter {
    background: var(--accent-soft);
    box-shadow: inset 2px 0 var(--accent);
  }

  .name {
    display: block;
    padding: 4px 2px 0 7px;
    font-size: 11px;
    font-weight: 500;
  }

  .current .name {
    color: var(--accent);
  }

  .tick {
    position: absolute;
    right: 5px;
    white-space: nowrap;
    transform: translateY(-50%);
  }

  .plot {
    position: relative;
    flex: 1;
    min-width: 0;
    overflow: hidden;
    contain: strict;
    touch-action: none;
  }
</style>
