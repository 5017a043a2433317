<script lang="ts">
  import type { Component } from 'svelte';
  import { messageOf } from '@core/errors';
  import { term } from '../i18n/terms';
  import type { Workbench } from '../state/workbench.svelte';

  interface Props {
    load(): Promise<{ default: Component<{ workbench: Workbench }> }>;
    workbench: Workbench;
  }

  /** A part of the interface that is loaded when it is first shown. */
  const { load, workbench }: Props = $props();
</script>

{#await load()}
  <p class="muted">{term('loading')}</p>
{:then module}
  <module.default {workbench} />
{:catch error}
  <p class="error" role="alert">{messageOf(error)}</p>
{/await}

<style>
  p {
    padding: 12px;
  }
</style>
