<!-- A patient's name, date of birth and description. -->
<script lang="ts">
  import type { Patient } from "../api/types";
  import { capitalized, joined } from "../parts/words";
  import { birthday } from "./subject";

  const { patient }: { patient: Patient } = $props();
  const { name, identity } = $derived(patient);
  const rest: string = $derived(
    joined([
      name && identity?.name_from_license && "from a license",
      identity?.born && `born ${birthday(identity.born)}`,
    ]),
  );
</script>

<p>
  {#if name}<b>{name}</b>{:else}<span class="soft">
      {patient.category === "deceased" ? "Names of the dead are withheld here" : "Name not known"}
    </span>{/if}{rest && ` · ${rest}`}
</p>
{#if identity?.description}<p>{capitalized(identity.description)}</p>{/if}
