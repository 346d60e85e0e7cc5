<!-- Several numbers and one keypad, which types into whichever was last tapped. -->
<script lang="ts" generics="Name extends string">
  import Keypad from "./Keypad.svelte";

  interface Props {
    fields: [Name, string][];
    values: Partial<Record<Name, string>>;
    change: (name: Name, digits: string) => void;
  }

  const { fields, values, change }: Props = $props();
  let place: number = $state(0);
  const edit = (next: (digits: string) => string): void => {
    const name = fields[place]?.[0];
    if (name) change(name, next(values[name] ?? ""));
  };
</script>

<div class="fields">
  {#each fields as [name, label], index (name)}
    <label>
      {label}
      <input
        class:current={index === place}
        inputmode="none"
        autocomplete="off"
        onfocus={() => (place = index)}
        bind:value={() => values[name] ?? "", (digits) => change(name, digits)}
      />
    </label>
  {/each}
</div>
<Keypad digitsOnly type={(key) => edit((digits) => digits + key)} erase={() => edit((digits) => digits.slice(0, -1))} />

<style>
  .fields {
    display: grid;
    flex: none;
    grid-template-columns: repeat(auto-fit, minmax(110px, 1fr));
    gap: var(--gap);
  }

  label > input {
    padding-block: 0;
    font-size: 28px;
    font-weight: 750;
  }

  .current {
    border-color: var(--ring);
    background: var(--chosen);
  }
</style>
