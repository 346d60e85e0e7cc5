<!-- It cannot be undone, so this one action asks first. -->
<script lang="ts">
  import type { PhotoId } from "../api/types";
  import { actions } from "../state/actions.svelte";
  import { about, type Subject } from "./subject";

  const { subject, photo }: { subject: Subject; photo: PhotoId } = $props();
  let isAsking: boolean = $state(false);
  const withdraw = (): unknown =>
    actions.act({ withdraw_photo: { ...about(subject), photo } }, { incident: subject.incident });
</script>

{#if isAsking}
  <div class="card entry attention" {@attach (card) => card.scrollIntoView({ block: "nearest" })}>
    <p>
      <b>
        It will be erased for good, here now, and on other tablets and servers once they are linked. Older backups keep
        it.
      </b>
    </p>
    <button onclick={withdraw}>Erase it</button>
    <button onclick={() => (isAsking = false)}>Keep it</button>
  </div>
{:else}
  <button onclick={() => (isAsking = true)}>Withdraw this photo</button>
{/if}
