<script lang="ts">
  import type { Snippet } from 'svelte';
  import { term } from '../i18n/terms';
  import IconButton from './IconButton.svelte';

  interface Props {
    title: string;
    widthPx?: number;
    /** Without a heading or padding, near the top of the window. */
    bare?: boolean;
    onclose(): void;
    /** Enter in a field, or the footer's submit button. */
    onsubmit?(): unknown;
    children: Snippet;
    footer?: Snippet;
  }

  const { title, widthPx = 440, bare = false, onclose, onsubmit, children, footer }: Props = $props();

  function show(dialog: HTMLDialogElement): () => void {
    dialog.showModal();
    dialog.querySelector<HTMLElement>('.body :is(input, textarea, select, button, [tabindex])')?.focus();
    return () => dialog.close();
  }
</script>

<dialog
  class:bare
  aria-label={title}
  style:width="{widthPx}px"
  closedby={bare ? 'any' : 'closerequest'}
  onclose={({ currentTarget }) => currentTarget.isConnected && onclose()}
  {@attach show}
>
  <form
    onsubmit={(event) => {
      event.preventDefault();
      onsubmit?.();
    }}
  >
    {#if !bare}
      <div class="heading row">
        <h2 class="grow">{title}</h2>
        <IconButton icon="close" label={term('close')} onclick={onclose} />
      </div>
    {/if}
    <div class="body">{@render children()}</div>
    {#if footer}<div class="footer row">{@render footer()}</div>{/if}
  </form>
</dialog>

<style>
  dialog {
    max-width: calc(100vw - 32px);
    max-height: none;
    padding: 0;
    border: 0;
    border-radius: 10px;
    background: var(--raised);
    color: inherit;
    box-shadow: var(--shadow);
  }

  dialog::backdrop {
    background: rgb(10 12 18 / 0.38);
  }

  .bare {
    margin-top: 12vh;
  }

  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - 40px);
  }

  .heading {
    padding: 14px 14px 8px 18px;
    font-size: 15px;
  }

  .body {
    display: flex;
    flex-direction: column;
    gap: 12px;
    padding: 4px 18px 18px;
    overflow: auto;
  }

  .body > :global(*) {
    flex: none;
  }

  .bare .body {
    gap: 0;
    padding: 0;
  }

  .footer {
    justify-content: flex-end;
    padding: 10px 18px;
    border-top: 1px solid var(--line);
  }
</style>
