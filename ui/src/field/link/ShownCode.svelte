<!-- Something for another tablet to scan, or to type. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import QrCode from "../../parts/QrCode.svelte";

  const { label, toScan, toType, children }: { label: string; toScan: string; toType: string; children: Snippet } =
    $props();
</script>

<div class="card">
  <QrCode text={toScan} />
  <div class="stack">
    <b role="note" aria-label={label}>{toType}</b>
    <p>{@render children()}</p>
  </div>
</div>

<style>
  .card {
    display: grid;
    grid-template-columns: 240px 1fr;
    align-items: center;
    gap: 16px;
  }

  b {
    font: 700 34px monospace;
  }

  @media (max-width: 600px) {
    .card {
      grid-template-columns: minmax(0, 280px);
      justify-content: center;
    }

    b {
      font-size: 22px;
    }
  }
</style>
