<script lang="ts">
  let { value = $bindable(), label }: { value: number; label: string } = $props();
</script>

<div>
  <button data-repeats aria-label="{label}: one fewer" onclick={() => (value = Math.max(0, value - 1))}>−</button>
  <input
    aria-label={label}
    inputmode="numeric"
    maxlength="5"
    onfocus={(event) => event.currentTarget.select()}
    bind:value={() => String(value), (text) => (value = Number(text.replace(/\D/g, "")))}
  />
  <button data-repeats aria-label="{label}: one more" onclick={() => (value += 1)}>+</button>
</div>

<style>
  div {
    display: flex;
    flex: none;
    gap: 4px;
  }

  button {
    width: 60px;
    padding: 0;
    font-size: 30px;
  }

  input {
    width: 68px;
    padding: 0;
    font-size: 28px;
    font-weight: 750;
    text-align: center;
  }
</style>
