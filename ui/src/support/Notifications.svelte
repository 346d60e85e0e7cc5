<!-- Whom the plan wants told, and who has been. -->
<script lang="ts">
  import type { IncidentId, Notifier, Notifying } from "../api/types";
  import Folded from "../parts/forms/Folded.svelte";
  import type { Field } from "../parts/forms/form";
  import { capitalized, joined } from "../parts/words";
  import { actions } from "../state/actions.svelte";
  import { time } from "../state/clock.svelte";

  interface Props {
    incident: IncidentId;
    notifications: Notifying[];
    /** Whose duties stand out. */
    own?: Notifier;
    records?: boolean;
  }

  const { incident, notifications, own, records = true }: Props = $props();
  const FIELDS: Field[] = [
    { name: "who", label: "Who", required: true },
    { name: "note", label: "Note" },
  ];
  const notify = (who: string, note?: string): Promise<unknown> => actions.act({ notify: { who, note } }, { incident });
</script>

<section class="card stack" aria-label="Notifications">
  <h2>Notifications</h2>
  <ul class="entries">
    {#each notifications as { who, duty, told, note }, place (place)}
      <li class="entry">
        <p>
          <b>{who}</b><br />
          <small>
            {told
              ? joined([`Notified ${time(told[0])}`, told[1], note])
              : `Not yet · ${capitalized(duty ?? "")}'s duty`}
          </small>
        </p>
        {#if !told && records}
          <button class:primary={duty === own} aria-label="{who}: Mark notified" onclick={() => notify(who)}>
            Mark notified
          </button>
        {/if}
      </li>
    {:else}
      <li class="soft">The plan asks for none so far.</li>
    {/each}
  </ul>
  {#if records}
    <div class="wrap">
      <Folded
        label="Someone else"
        fields={FIELDS}
        button="Log the notification"
        submit={({ text }) => notify(text("who") ?? "", text("note"))}
      />
    </div>
  {/if}
</section>
