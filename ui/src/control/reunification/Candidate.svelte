<!-- A patient who may be the one: who and where they are, and why they are listed. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Candidate } from "../../api/types";
  import Photos from "../../identity/Photos.svelte";
  import { capitalized, joined } from "../../parts/words";
  import { dayAndTime } from "../../state/clock.svelte";

  const { candidate, children }: { candidate: Candidate; children?: Snippet } = $props();
  const { incident, patient, name, description, fits, differs, withheld_for } = $derived(candidate);
</script>

<li class="card stack" aria-label="Patient {candidate.label}">
  <div class="columns even">
    <div>
      <p>
        {#if withheld_for}<mark class="attention">{withheld_for}</mark>{/if}
        {#if candidate.unaccompanied}<mark class="attention">Unaccompanied child</mark>{/if}
        <b class="name">{name ?? "Name not known"}</b>
        {name && candidate.name_from_license ? "(from a license, which may not be theirs)" : ""}
      </p>
      <p>{capitalized(description)}</p>
      <p class="soft">
        {joined([`Patient ${candidate.label}`, candidate.incident_name, dayAndTime(candidate.first_seen_at)])}
      </p>
    </div>
    <div>
      <p><b class="name">{candidate.whereabouts}</b>{candidate.phone ? ` · ${candidate.phone}` : ""}</p>
      {#if fits.length}<p><b>Fits:</b> {joined(fits)}</p>{/if}
      {#if differs.length}<p><b>Differs:</b> {joined(differs)}</p>{/if}
    </div>
  </div>
  <Photos {incident} {patient} photos={candidate.photos} />
  {@render children?.()}
</li>

<style>
  li {
    flex: none;
  }

  .name {
    font-size: 16px;
  }

  p + p {
    margin-top: 3px;
  }

  li :global([aria-label="Photos"] button) {
    flex-grow: 0;
  }
</style>
