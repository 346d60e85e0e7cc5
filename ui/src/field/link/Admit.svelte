<script lang="ts">
  import { untrack } from "svelte";
  import { ask } from "../../api/station";
  import type { GuestCode, Scene } from "../../api/types";
  import { live, watched } from "../../state/live.svelte";
  import { notes } from "../../state/notes.svelte";
  import Sheet from "../Sheet.svelte";
  import ShownCode from "./ShownCode.svelte";

  const { scene }: { scene: Scene } = $props();
  const make = (): Promise<GuestCode> => ask("guest_code", { incident: live.incident, by: notes.get("person", "") });
  let made: Promise<GuestCode> = $state(untrack(make));
  const tablets = watched(() => ask("tablets", {}));
  const guests: string[] = $derived(
    (tablets.current ?? []).filter(({ admitted_to }) => admitted_to.includes(scene.id)).map(({ name }) => name),
  );
</script>

<Sheet title="Admit a guest">
  {#await made}
    <p>Making a code…</p>
  {:then { to_scan, to_type, minutes }}
    <ShownCode label="Guest's code" toScan={to_scan} toType={to_type}>
      On the guest's tablet: join this Wi-Fi or hotspot, choose <b>Join another tablet</b>, and scan or type this. It
      works once, within {minutes} minutes.
    </ShownCode>
  {:catch error}
    <p class="card attention" role="alert">{(error as Error).message}</p>
  {/await}
  <p>The guest can see and record all of {scene.incident}, and no other incident.</p>
  {#if guests.length}<p class="card" role="status"><b>Admitted:</b> {guests.join(", ")}</p>{/if}
  <button onclick={() => (made = make())}>Make a code for another guest</button>
</Sheet>
