<script lang="ts" generics="Value">
  interface Props {
    label: string;
    tabs: { value: Value; text: string; count?: number }[];
    value: Value;
  }

  let { label, tabs, value = $bindable() }: Props = $props();

  function onkeydown(event: KeyboardEvent, index: number): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step || event.altKey) return;
    event.preventDefault();
    const next = (index + step + tabs.length) % tabs.length;
    value = tabs[next].value;
    ((event.target as Element).parentElement?.children[next] as HTMLElement).focus();
  }
</script>

<div role="tablist" aria-label={label}>
  {#each tabs as tab, index (tab.value)}
    <button
      type="button"
      role="tab"
      aria-selected={tab.value === value}
      tabindex={tab.value === value ? 0 : -1}
      onclick={() => (value = tab.value)}
      onkeydown={(event) => onkeydown(event, index)}
    >
      {tab.text}
      {#if tab.count}<span class="badge">{tab.count.toLocaleString('en')}</span>{/if}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex: none;
    height: 36px;
    padding: 0 4px;
    box-shadow: inset 0 -1px var(--line);
  }

  button,
  button:hover {
    border: 0;
    border-radius: 0;
    background: none;
    color: var(--muted);
    font-weight: 500;
    outline-offset: -4px;
  }

  button:hover,
  button[aria-selected='true'] {
    color: var(--text);
  }

  button[aria-selected='true'] {
    box-shadow: inset 0 -2px var(--accent);
  }
</style>
