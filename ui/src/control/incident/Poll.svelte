<script lang="ts">
  import type { Scene } from "../../api/types";
  import { counted } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import ChooseHospitals from "../ChooseHospitals.svelte";
  import Dialog from "../Dialog.svelte";
  import { followed } from "./following.svelte";

  const { scene, close }: { scene: Scene; close: () => void } = $props();
  const incident = followed();
  let chosen: string[] = $state(incident.desk?.to_poll ?? []);
  const away: string[] = $derived(
    (incident.desk?.contacts ?? []).flatMap(({ name, is_signed_in }) =>
      chosen.includes(name) && !is_signed_in ? name : [],
    ),
  );
</script>

<Dialog title="Poll for capacity: {scene.incident}" {close}>
  <ChooseHospitals names={scene.hospitals.map(({ name }) => name)} bind:chosen />
  <button
    class="primary first"
    onclick={async () => (await actions.act({ poll_capacity: { hospitals: chosen } })) && close()}
  >
    Ask {counted(chosen.length, "hospital")}
  </button>
  {#if away.length}<p>Nobody is signed in at {away.join(", ")}. Phone them too.</p>{/if}
</Dialog>
