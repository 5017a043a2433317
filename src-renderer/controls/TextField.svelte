<script lang="ts">
  import { isComposing } from '../actions/keys';
  import { focusLanes } from '../editor/focus';
  import { notices } from '../state/notices.svelte';

  interface Props {
    label: string;
    value: string;
    /** On Enter, or when the field loses the focus. What it throws is shown. */
    oncommit(text: string): unknown;
    id?: string;
    placeholder?: string;
    unit?: string;
    /** The id of a datalist. */
    list?: string;
    inputmode?: 'decimal';
    /** With more than one, Enter is a new line, and each pause in the typing commits. */
    rows?: number;
  }

  const { label, value, oncommit, unit, rows = 1, ...attributes }: Props = $props();

  const PAUSE_MS = 500;

  let pauseTimer: ReturnType<typeof setTimeout> | undefined;
  /** What is being typed, and where it goes: the selection may have moved on by the time it is committed. */
  let draft: { text: string; commit: Props['oncommit'] } | null = $state.raw(null);

  function oninput({ currentTarget }: { currentTarget: HTMLInputElement | HTMLTextAreaElement }): void {
    draft = { text: currentTarget.value, commit: draft?.commit ?? oncommit };
    clearTimeout(pauseTimer);
    if (rows > 1) pauseTimer = setTimeout(finish, PAUSE_MS);
  }

  async function finish(): Promise<void> {
    const finished = draft;
    draft = null;
    if (finished) await notices.attempt(() => finished.commit(finished.text));
  }

  function onkeydown(event: KeyboardEvent): void {
    const commits = event.key === 'Enter' && (rows === 1 || event.ctrlKey || event.metaKey);
    if (isComposing(event) || (!commits && event.key !== 'Escape')) return;
    if (!commits && rows === 1) draft = null;
    void finish();
    if (!(event.target as Element).closest('dialog')) void focusLanes();
  }

  // Before the press lands: a click in the lanes or the list may replace this field without a blur.
  function onpointerdowncapture({ target }: Event): void {
    if (target !== document.activeElement) void finish();
  }
</script>

<svelte:window {onpointerdowncapture} />

<label class="field">
  <span class="truncate">
    {label}{#if unit}<span class="unit">{unit}</span>{/if}
  </span>
  {#if rows > 1}
    <textarea {...attributes} {rows} value={draft?.text ?? value} {oninput} {onkeydown} onblur={finish}
    ></textarea>
  {:else}
    <input
      {...attributes}
      autocomplete="off"
      spellcheck="false"
      value={draft?.text ?? value}
      {oninput}
      {onkeydown}
      onblur={finish}
    />
  {/if}
</label>

<style>
  .unit {
    margin-left: 4px;
    font-size: 10.5px;
  }
</style>
