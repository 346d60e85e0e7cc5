<script lang="ts">
  import { encode, type QrCodeGenerateResult } from "uqr";

  const { text, ecc = "M" }: { text: string; ecc?: "L" | "M" } = $props();
  const code: QrCodeGenerateResult = $derived(encode(text, { ecc, border: 4 }));
  const path: string = $derived(
    code.data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ""))).join(""),
  );
</script>

<svg viewBox="0 0 {code.size} {code.size}" role="img" aria-label="The code as a QR code" shape-rendering="crispEdges">
  <rect width={code.size} height={code.size} fill="#fff" />
  <path d={path} fill="#000" />
</svg>
