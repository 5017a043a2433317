<script lang="ts" generics="Value">
  interface Props {
    label: string;
    options: { value: Value; text: string; title?: string; colour?: string }[];
    value: Value;
    onchange(value: Value): void;
  }

  const { label, options, value, onchange }: Props = $props();
</script>

<div role="group" aria-label={label}>
  {#each options as option (option.value)}
    <button
      type="button"
      title={option.title}
      aria-pressed={option.value === value}
      style:box-shadow={option.colour && `inset 0 -2px ${option.colour}`}
      onclick={() => onchange(option.value)}
    >
      {option.text}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
  }

  button {
    flex: 1 1 auto;
    padding: 0 8px;
    border-radius: 0;
  }

  button + button {
    margin-left: -1px;
  }

  button:first-child {
    border-start-start-radius: var(--radius);
    border-end-start-radius: var(--radius);
  }

  button:last-child {
    border-start-end-radius: var(--radius);
    border-end-end-radius: var(--radius);
  }
</style>
