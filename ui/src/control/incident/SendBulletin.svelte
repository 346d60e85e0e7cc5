<!-- What telling every hospital will do, before it is done. -->
<script lang="ts">
  import type { Bulletin, Scene } from "../../api/types";
  import { BULLETINS } from "../../api/words";
  import { counted } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { live } from "../../state/live.svelte";
  import Dialog from "../Dialog.svelte";
  import { asRead } from "../lists/read.svelte";
  import { followed } from "./following.svelte";

  const { scene, bulletin, close }: { scene: Scene; bulletin: Bulletin; close: () => void } = $props();
  const incident = followed();
  const isRead = asRead(() => true);
  const words: string = $derived(`the ${BULLETINS[bulletin].toLowerCase()}`);
  const waiting: number = $derived(live.patients.filter(({ transportable }) => transportable).length);
  const present: string[] = $derived(
    incident.desk?.contacts.flatMap(({ name, is_signed_in }) => (is_signed_in ? name : [])) ?? [],
  );
</script>

<Dialog title="Send {words} for {scene.incident}?" {close}>
  {#if bulletin === "all_clear"}
    {#if waiting}<p class="card attention"><b>{counted(waiting, "living patient")} still on scene.</b></p>{/if}
    <p>
      Every hospital will be told "All clear", with how many patients are still to reach it. Any email or webhook goes
      at once, and cannot be called back.
    </p>
  {:else}
    <p>
      Every hospital will be told that there were {counted(scene.total, "patient")}, and how many each hospital was
      sent.
    </p>
  {/if}
  <p>
    {present.length
      ? `Signed in now: ${present.join(", ")}. Phone any other that was alerted.`
      : `${incident.desk ? "No hospital is signed in. " : ""}Phone those that were alerted.`}
  </p>
  <button
    class="primary"
    disabled={!isRead.current}
    onclick={async () => (await actions.act({ send_bulletin: { bulletin } })) && close()}
  >
    Tell {counted(scene.hospitals.length, "hospital")}
  </button>
</Dialog>
