<script lang="ts">
  import { preferences } from '../../../state/preferences.svelte';
  import { t } from '../messages';
</script>

<div class="legend" aria-hidden="true">
  <span><i class="dot" style:color="var(--measured)"></i>{t('measured')}</span>
  <span><i class="dot" style:color="var(--accent)"></i>{t('corrected')}</span>
  {#if preferences.model}
    <span><i style:color="var(--model)"></i>{t('model')}</span>
    <span><i class="dashed" style:color="var(--model)"></i>{t('phrase')}</span>
  {/if}
  {#if preferences.secondModel}
    <span><i style:color="var(--second-model)"></i>{t('secondModel')}</span>
  {/if}
</div>

<style>
  .legend,
  span {
    display: flex;
    gap: 4px;
    align-items: center;
  }

  .legend {
    position: absolute;
    top: 2px;
    right: 40px;
    gap: 10px;
    color: var(--muted);
    font-size: 10.5px;
    pointer-events: none;
  }

  i {
    width: 12px;
    border-top: 2px solid;
  }

  .dashed {
    border-top: 1px dashed;
  }

  .dot {
    width: 0;
    border: 2.5px solid;
    border-radius: 50%;
  }
</style>
