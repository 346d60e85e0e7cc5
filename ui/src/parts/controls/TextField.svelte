<script lang="ts">
  interface Props {
    label: string;
    value: string | null | undefined;
    change: (value: string) => void;
    placeholder?: string;
    numeric?: boolean;
  }

  const { label, value, change, placeholder, numeric = false }: Props = $props();
</script>

<label>
  {label}
  <input
    autocomplete="off"
    inputmode={numeric ? "numeric" : undefined}
    {placeholder}
    bind:value={() => value ?? "", change}
  />
</label>
