<script lang="ts">
  import type { PlotOptions } from '@observablehq/plot';
  import type { Snippet } from 'svelte';
  import { safeFileStem } from '@core/corpus/file-name';
  import { download } from '../../controls/download';
  import { term } from '../../i18n/terms';
  import { t } from '../messages';
  import { drawPlot, standaloneSvg, type Size } from './svg';

  interface Props {
    title: string;
    fileStem: string;
    /** Null leaves the chart empty. */
    describe(size: Size): PlotOptions | null;
    /** Shown in place of the plot. */
    failure?: string | null;
    /** An x value to mark with a line, such as the playhead. */
    cursor?: number | null;
    minHeightPx?: number;
    /** More controls for the heading. */
    children?: Snippet;
  }

  const {
    title,
    fileStem,
    describe,
    failure = null,
    cursor = null,
    minHeightPx = 220,
    children,
  }: Props = $props();

  let width = $state(0);
  let height = $state(0);

  const svg = $derived.by(() => {
    const options = width > 0 && height > 0 && !failure ? describe({ width, height }) : null;
    return options && drawPlot({ width, height, ...options }, title);
  });
  const cursorPx = $derived.by(() => {
    const scale = svg?.scale('x');
    const [low, high] = (scale?.domain ?? []) as number[];
    return cursor !== null && cursor >= low && cursor <= high ? (scale?.apply(cursor) as number) : undefined;
  });

  function save(): void {
    if (svg) download(`${safeFileStem(fileStem)}.svg`, standaloneSvg(svg), 'image/svg+xml');
  }
</script>

<figure>
  <figcaption class="row">
    <h2 class="grow truncate">{title}</h2>
    {@render children?.()}
    <button class="quiet small muted" disabled={!svg} aria-label={t('saveSvgOf', { title })} onclick={save}>
      {t('saveSvg')}
    </button>
  </figcaption>
  <div class="frame" style:min-height="{minHeightPx}px" bind:clientWidth={width} bind:clientHeight={height}>
    <div class="plot" {@attach (holder) => holder.replaceChildren(...(svg ? [svg] : []))}></div>
    {#if failure}<p class="error" role="alert">{failure}</p>{:else if !svg}<p class="muted">
        {term('loading')}
      </p>{/if}
    {#if cursorPx !== undefined}<div class="cursor" style:left="{cursorPx}px"></div>{/if}
  </div>
</figure>

<style>
  figure {
    display: flex;
    flex: 1 0 auto;
    flex-direction: column;
    min-width: 0;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }

  figcaption {
    padding: 5px 6px 0 12px;
  }

  .frame {
    position: relative;
    display: grid;
    flex: 1;
    overflow: hidden;
    place-items: center;
  }

  .plot {
    position: absolute;
    inset: 0;
  }

  .cursor {
    position: absolute;
    inset-block: 0;
    border-left: 1px solid var(--accent);
  }
</style>
