<!-- A license that is scanned at the door with no patient open. -->
<script lang="ts">
  import { ask } from "../../api/station";
  import LicenseCard from "../../identity/LicenseCard.svelte";
  import Chip from "../../parts/patients/Chip.svelte";
  import { joined, whoIs } from "../../parts/words";
  import { actions } from "../../state/actions.svelte";
  import { onLicense } from "../../state/licenses.svelte";
  import Dialog from "../Dialog.svelte";
  import { followed } from "./following.svelte";
  import { categoryOf, isHere, keyOf, whenOf, type Own } from "./own";

  const own = followed();
  /** Who is listed is settled at the scan, so that nobody moves under the pointer. */
  let license: { text: string; name: string; among: Own[] } | null = $state.raw(null);
  let chosen: string | null = $state(null);
  const one: Own | undefined = $derived(own.patients?.find((one) => keyOf(one) === chosen));
  const close = (): void => void ([license, chosen] = [null, null]);

  onLicense(async (text) => {
    try {
      const { name } = await ask("license", { text, of: null });
      // The last to arrive is the likeliest.
      const among = [...(own.patients ?? [])].sort((one, other) => arrival(other) - arrival(one));
      [license, chosen] = [{ text, name, among }, null];
    } catch (error) {
      actions.problem = (error as Error).message;
    }
  });

  const arrival = (one: Own): number => (isHere(one) && one.who.arrived_at) || 0;
</script>

{#if license}
  <Dialog title={one ? one.who.label : `Whose license? ${license.name}`} category={one && categoryOf(one)} {close}>
    {#if one}
      <LicenseCard
        likely="primary"
        subject={{ patient: one.who, incident: one.incident, hospital: own.hospital }}
        text={license.text}
        done={close}
      />
    {:else}
      {#each license.among as other (keyOf(other))}
        <button class="choice" onclick={() => (chosen = keyOf(other))}>
          <span><Chip patient={other.who} /> {joined([other.who.name, whoIs(other.who), whenOf(other)])}</span>
        </button>
      {:else}
        <p>You have no patients. Log the arrival or the walk-in first, and then scan the license again.</p>
      {/each}
    {/if}
  </Dialog>
{/if}
