<script lang="ts">
  import type { Patient } from "../../api/types";
  import Badge from "./Badge.svelte";
  import { warningsOf, whoIs } from "../words";

  interface Props {
    patient: Patient;
    note: string;
    onclick: () => void;
  }

  const { patient, note, onclick }: Props = $props();
</script>

<button class="choice" {onclick}>
  <Badge category={patient.category} />
  <span class="who one-line">
    <b>{patient.label}</b>
    {#each warningsOf(patient) as [warning] (warning)}<span class="flag attention">{warning}</span>&nbsp;{/each}
    {whoIs(patient)}
  </span>
  <small class="one-line note">{note}</small>
</button>

<style>
  button.choice {
    flex: 1 1 0;
    grid-template-columns: auto 1fr;
    gap: 0 10px;
    align-items: center;
    padding: 0 10px;
  }

  button > :global(:first-child) {
    grid-row: span 2;
  }

  b {
    margin-right: 4px;
    font-size: 1.35em;
  }

  .flag {
    padding: 0 5px;
    border: 1px solid;
    border-radius: 5px;
    font-size: 16px;
    font-weight: 700;
  }
</style>
