<script lang="ts">
  import { useApp } from '../state/app.svelte';
  import FormDialog from './FormDialog.svelte';
  import { t } from './messages';

  const { onclose }: { onclose(): void } = $props();

  const app = useApp();
  let name = $state('');

  async function submit(): Promise<void> {
    const handle = await app.api.createCorpus({ name });
    if (!handle) return;
    onclose();
    await app.openCorpus(handle);
  }
</script>

<FormDialog title={t('newCorpus')} verb={t('create')} disabled={!name.trim()} {submit} {onclose}>
  <label class="field"><span>{t('corpusName')}</span><input maxlength="100" bind:value={name} /></label>
</FormDialog>
