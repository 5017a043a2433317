<script lang="ts">
  import { isEnabled, runAction, shortcutOf } from '../actions/dispatch';
  import { ACTIONS, GROUPS, type ActionId } from '../actions/table';
  import Icon from '../controls/Icon.svelte';
  import { focusLanes } from '../editor/focus';
  import { say } from '../i18n/messages';
  import { useApp } from '../state/app.svelte';
  import { t } from './messages';

  const app = useApp();

  let bar: HTMLElement;
  /** The index of the open menu, or -1. */
  let open = $state(-1);
  let reachable = $state(0);

  function turnTo(index: number, opens: boolean): void {
    reachable = (index + GROUPS.length) % GROUPS.length;
    open = opens ? reachable : -1;
    bar.querySelectorAll<HTMLElement>('[aria-haspopup]')[reachable].focus();
  }

  function choose(id: ActionId): void {
    open = -1;
    void focusLanes();
    runAction(app, id);
  }

  function onkeydown(event: KeyboardEvent): void {
    const across = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const down = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (across) {
      turnTo(reachable + across, open >= 0);
    } else if (down && open >= 0) {
      const items = [...bar.querySelectorAll<HTMLElement>('[role=menu] button:enabled')];
      const index = items.indexOf(document.activeElement as HTMLElement);
      items.at(index < 0 ? Math.min(0, down) : (index + down) % items.length)?.focus();
    } else if (down || (event.key === 'Escape' && open >= 0)) {
      turnTo(reachable, !!down);
    } else {
      return;
    }
    event.preventDefault();
  }

  function closeUnlessInside(target: EventTarget | null): void {
    if (!bar.contains(target as Node | null)) open = -1;
  }
</script>

<svelte:window
  onpointerdown={({ target }) => closeUnlessInside(target)}
  onfocusin={({ target }) => closeUnlessInside(target)}
/>

<div class="bar" role="menubar" aria-label={t('menus')} tabindex="-1" bind:this={bar} {onkeydown}>
  {#each GROUPS as { id, label, actionIds }, index (id)}
    <div role="none">
      <button
        class="quiet"
        role="menuitem"
        aria-haspopup="menu"
        aria-expanded={open === index}
        tabindex={reachable === index ? 0 : -1}
        onclick={() => turnTo(index, open !== index)}
        onpointerenter={() => open >= 0 && turnTo(index, true)}
      >
        {say(label)}
      </button>
      {#if open === index}
        <div class="menu" role="menu" aria-label={say(label)}>
          {#each actionIds as action (action)}
            {@const checked = ACTIONS[action].checked?.(app)}
            <button
              class="quiet"
              role={checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
              aria-checked={checked}
              disabled={!isEnabled(app, action)}
              onclick={() => choose(action)}
            >
              <span class="tick">
                {#if checked}<Icon name="check" sizePx={13} />{/if}
              </span>
              <span class="grow">{say(ACTIONS[action].label)}</span>
              <span class="muted small" aria-hidden="true">{shortcutOf(action)}</span>
            </button>
          {/each}
        </div>
      {/if}
    </div>
  {/each}
</div>

<style>
  .bar {
    display: flex;
  }

  [role='none'] {
    position: relative;
  }

  button[aria-haspopup] {
    padding: 0 8px;
  }

  button[aria-expanded='true'] {
    background: var(--hover);
  }

  .menu {
    position: absolute;
    top: calc(100% + 3px);
    z-index: 20;
    display: grid;
    width: max-content;
    max-height: calc(100vh - 48px);
    padding: 4px;
    overflow-y: auto;
    border-radius: 7px;
    background: var(--raised);
    box-shadow: var(--shadow);
  }

  .menu .grow {
    padding-right: 24px;
    text-align: left;
  }

  .tick {
    display: flex;
    width: 13px;
  }
</style>
