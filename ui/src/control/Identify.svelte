<!-- In a patient's dialog, at the desk or a hospital: who they are, and the ways to say more. -->
<script lang="ts">
  import LicenseScanner from "../field/scan/LicenseScanner.svelte";
  import { AGE_FIELDS, ageGiven, type AgeWay } from "../identity/age";
  import Describe from "../identity/Describe.svelte";
  import Known from "../identity/Known.svelte";
  import LicenseCard from "../identity/LicenseCard.svelte";
  import PhotoCamera from "../identity/PhotoCamera.svelte";
  import Photos from "../identity/Photos.svelte";
  import type { Subject } from "../identity/subject";
  import Withdraw from "../identity/Withdraw.svelte";
  import Choices from "../parts/controls/Choices.svelte";
  import { optionsOf } from "../parts/controls/options";
  import type { Entered, Field } from "../parts/forms/form";
  import Form from "../parts/forms/Form.svelte";
  import { actions } from "../state/actions.svelte";
  import { onLicense } from "../state/licenses.svelte";
  import { signedIn } from "./roles";

  const { subject }: { subject: Subject } = $props();
  const WAYS = { license: "Scan a license", photo: "Take a photo", describe: "Describe, or flag", age: "Give an age" };
  const AGE: Field[] = [
    { name: "way", label: "Known as", required: true, options: optionsOf(AGE_FIELDS), value: "born" },
    { name: "typed", label: "Number or date", required: true },
  ];
  const { patient, incident } = $derived(subject);
  const { reunification } = signedIn();
  let way: keyof typeof WAYS | null = $state(null);
  let license: string | null = $state(null);
  const leave = (): void => void (way = null);

  async function giveAge({ text }: Entered): Promise<void> {
    const command = ageGiven(subject, text<AgeWay>("way") ?? "years", text("typed") ?? "");
    if (typeof command === "string") actions.problem = command;
    else await actions.act(command, { incident, onSaved: leave });
  }

  onLicense((text) => ([license, way] = [text, null]));
</script>

<section class="card stack" aria-label="Who they are">
  <Known {patient} />
  {#if license}
    <LicenseCard likely="primary" {subject} text={license} done={() => (license = null)} />
  {:else}
    <Choices
      label="Say more"
      options={optionsOf(WAYS)}
      chosen={way}
      choose={(one) => (way = way === one ? null : one)}
    />
  {/if}
  {#if way === "license"}
    <div class="view scanner"><LicenseScanner close={leave} /></div>
  {:else if way === "photo"}
    <div class="view stack"><PhotoCamera {subject} close={leave} /></div>
  {:else if way === "describe"}
    <Describe {subject} />
  {:else if way === "age"}
    <Form label="Age" fields={AGE} button="Keep the age" submit={giveAge} />
  {/if}
  <Photos {incident} patient={patient.id} photos={patient.identity?.photos ?? []} maySee={reunification}>
    {#snippet children({ id })}<Withdraw {subject} photo={id} />{/snippet}
  </Photos>
</section>

<style>
  section {
    flex: none;
  }

  .view {
    position: relative;
  }

  .scanner {
    height: 400px;
  }

  .stack.view > :global(video) {
    flex: none;
    height: 300px;
  }
</style>
