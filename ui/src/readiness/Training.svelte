<script lang="ts">
  import type { Readiness } from "../api/types";
  import SaveForm from "../paper/SaveForm.svelte";
  import Folded from "../parts/forms/Folded.svelte";
  import { named, type Entered, type Field } from "../parts/forms/form";
  import { joined } from "../parts/words";
  import { actions } from "../state/actions.svelte";
  import Class from "./Class.svelte";

  const { readiness }: { readiness: Readiness } = $props();
  const { plan, courses, classes, trained, today } = $derived(readiness);
  let opened: string | null = $state(null);
  const fields: Field[] = $derived([
    {
      name: "course",
      label: "Course",
      required: true,
      options: courses.length ? named(courses.map(({ name }) => name)) : undefined,
    },
    { name: "on", label: "Date", kind: "date", required: true, value: today },
    { name: "instructor", label: "Instructor" },
    { name: "place", label: "Place" },
  ]);

  async function hold({ text }: Entered): Promise<unknown> {
    const held = {
      course: text("course") ?? "",
      on: text("on") ?? "",
      instructor: text("instructor"),
      place: text("place"),
    };
    const receipt = await actions.act({ hold_class: { plan, ...held } }, { incident: null });
    opened = receipt?.entries[0]?.join() ?? opened;
    return receipt;
  }
</script>

<div class="panels">
  <section class="card stack" aria-label="Classes">
    <div class="entry">
      <h2>Classes</h2>
      <Folded label="Enter a class" {fields} button="Save the class" submit={hold} />
    </div>
    <ul class="entries">
      {#each classes as held (held.id.join())}
        {@const isOpen = opened === held.id.join()}
        <li class="entry">
          <p>
            <b>{held.course}</b><br />
            <small>{joined([held.on, `${held.roster.length} on the roster`, held.instructor, held.place])}</small>
          </p>
          <button
            aria-label="{held.course}, {held.on}: Roster"
            aria-pressed={isOpen}
            onclick={() => (opened = isOpen ? null : held.id.join())}
          >
            Roster
          </button>
          {#if isOpen}<Class {held} {readiness} />{/if}
        </li>
      {:else}
        <li class="soft">None is entered.</li>
      {/each}
    </ul>
    {#if !classes.length}
      <SaveForm title="roster" form="course-roster" {plan} />
      <SaveForm title="evaluation" form="course-evaluation" {plan} />
    {/if}
  </section>
  <div class="stack">
    <section class="card stack" aria-label="Who is trained">
      <h2>Who is trained</h2>
      <ul class="entries">
        {#each trained as { name, agency, course, last_on, valid_until, is_overdue }, place (place)}
          <li class="entry">
            <p>
              {#if is_overdue}<mark class="attention">Lapsed</mark>{/if}
              <b>{name}</b> <small>{agency}</small><br />
              <small>{joined([course, `last ${last_on}`, valid_until && `valid until ${valid_until}`])}</small>
            </p>
            {#if is_overdue}
              <button
                aria-label="{name}: Has left"
                onclick={() => actions.act({ person_left: { name, agency: agency ?? undefined } }, { incident: null })}
              >
                Has left
              </button>
            {/if}
          </li>
        {:else}
          <li class="soft">Nobody is on a roster yet.</li>
        {/each}
      </ul>
      <SaveForm title="training record" form="training-record" {plan} />
    </section>
    {#if courses.length}
      <section class="card stack" aria-label="Courses">
        <h2>The plan's courses</h2>
        {#each courses as { name, hours, valid_months, note } (name)}
          <p>
            <b>{name}</b><br />
            <small>
              {joined([!!hours && `${hours} hours`, !!valid_months && `valid ${valid_months} months`, note])}
            </small>
          </p>
        {/each}
      </section>
    {/if}
  </div>
</div>
