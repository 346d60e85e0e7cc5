<!-- The incident as it stood when this page opened. It holds still so that a scan can finish. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { ask } from "../../api/station";
  import QrCode from "../../parts/QrCode.svelte";
  import { counted } from "../../parts/words";
  import { timeNow } from "../../state/clock.svelte";
  import { live } from "../../state/live.svelte";
  import Sheet from "../Sheet.svelte";

  const FRAME_MILLISECONDS = 180;
  const [made, contents] = untrack(
    () =>
      [
        ask("frames", { incident: live.incident }),
        `${counted(live.scene?.total ?? 0, "patient")}, as of ${timeNow()}`,
      ] as const,
  );
  let shown: number = $state(0);

  $effect(() => {
    const beat = setInterval(() => (shown += 1), FRAME_MILLISECONDS);
    return (): void => clearInterval(beat);
  });
</script>

<Sheet title="QR codes">
  {#await made then frames}
    <div class="sides">
      <div class="code"><QrCode text={frames[shown % frames.length] ?? ""} ecc="L" /></div>
      <p>
        <b>{contents}.</b><br />On the other device, choose <b>Scan QR codes</b>. Hold this still until it says that it
        has finished. A missed code does not matter.
      </p>
    </div>
  {:catch error}
    <p class="card attention" role="alert">{(error as Error).message}</p>
  {/await}
</Sheet>

<style>
  .sides {
    display: grid;
    flex: 1;
    grid-template: minmax(280px, 1fr) / 2fr 1fr;
    align-items: center;
    gap: var(--gap);
  }

  .code {
    position: relative;
    align-self: stretch;
  }

  .code :global(svg) {
    position: absolute;
    width: 100%;
    height: 100%;
  }

  @media (orientation: portrait) {
    .sides {
      grid-template: minmax(220px, 1fr) auto / 1fr;
    }
  }
</style>
