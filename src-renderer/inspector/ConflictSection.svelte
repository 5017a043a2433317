<script lang="ts">
  import type { Edit } from '@core/corpus/edit';
  import type { Conflict } from '@core/corpus/schema';
  import { labelName } from '../i18n/terms';
  import { describeVersion } from './conflict-values';
  import { t } from './messages';

  const { conflict, showsTheirs }: { conflict: Conflict; showsTheirs: boolean } = $props();
</script>

<section class="section" data-conflict>
  <h2>{t('conflict', { what: labelName(conflict.label) })}</h2>
  <dl>
    <dt class:outlined={showsTheirs}>{t('ours')}</dt>
    <dd>{describeVersion(conflict.changes as Edit, 'before')}</dd>
    <dt class:outlined={!showsTheirs}>{conflict.theirName}</dt>
    <dd>{describeVersion(conflict.changes as Edit, 'after')}</dd>
  </dl>
</section>

<style>
  dl {
    display: grid;
    grid-template-columns: fit-content(40%) 1fr;
    gap: 4px 10px;
    overflow-wrap: anywhere;
  }

  dt {
    padding-left: 7px;
    border-left: 2px solid var(--accent);
    color: var(--muted);
  }

  /* As the version that is not on show is drawn in the lanes. */
  .outlined {
    border-left: 2px dotted var(--rival);
  }
</style>
