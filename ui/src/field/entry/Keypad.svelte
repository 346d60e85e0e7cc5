<!-- Big keys for gloves, since a system keyboard's are small and it would cover the colors. -->
<script lang="ts">
  import Icon from "../../parts/Icon.svelte";

  const {
    type,
    erase,
    digitsOnly = false,
  }: { type: (key: string) => void; erase: () => void; digitsOnly?: boolean } = $props();
  let letters: boolean = $state(false);
</script>

<div class="keypad" class:letters class:digitsOnly role="group" aria-label="Keypad">
  {#each letters ? "ABCDEFGHIJKLMNOPQRSTUVWXYZ" : "123456789" as key (key)}
    <button data-repeats onclick={() => type(key)}>{key}</button>
  {/each}
  {#if !digitsOnly}<button class="shift" onclick={() => (letters = !letters)}>
      {letters ? "123" : "ABC"}
    </button>{/if}
  {#if !letters}<button class="zero" data-repeats onclick={() => type("0")}>0</button>{/if}
  <button class="erase iconed" data-repeats aria-label="Erase" onclick={erase}>
    <Icon name="erase" size={32} />
  </button>
</div>

<style>
  .keypad {
    display: grid;
    flex: 1 1 auto;
    grid-template-columns: repeat(3, 1fr);
    gap: var(--gap);
  }

  button {
    padding: 0;
    font-size: 32px;
  }

  .shift {
    font-size: 22px;
  }

  .letters {
    grid-template-columns: repeat(6, 1fr);
    gap: 4px;
  }

  .letters button {
    font-size: 24px;
  }

  .letters .shift,
  .letters .erase {
    grid-column: span 2;
  }

  /* A row shorter, to leave room for the figures that it types into. */
  @media (min-width: 601px) {
    .digitsOnly {
      grid-template-columns: repeat(4, 1fr);
    }

    .digitsOnly .erase {
      grid-area: 1 / 4;
    }

    .digitsOnly .zero {
      grid-area: 2 / 4 / span 2;
    }
  }

  @media (max-width: 600px) {
    .keypad,
    .letters {
      gap: 2px;
    }

    .keypad:not(.letters) {
      grid-template-columns: repeat(6, 1fr);
    }

    /* Two rows, in counting order: 1 to 5 and Erase, then 6 to 0 and ABC. */
    .keypad:not(.letters) .erase {
      grid-area: 1 / 6;
    }

    .keypad:not(.letters) .shift {
      grid-area: 2 / 6;
      font-size: 18px;
    }
  }
</style>
