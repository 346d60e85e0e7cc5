<script lang="ts">
  import type { Shown } from "../words";

  const { category }: { category: Shown } = $props();
</script>

<i class="shaped {category}" aria-hidden="true"></i>

<style>
  i {
    display: inline-flex;
    flex: none;
  }

  i::before {
    margin: 0;
  }
</style>
