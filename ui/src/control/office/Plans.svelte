<script lang="ts">
  import { ask } from "../../api/station";
  import Outcome from "../../parts/notices/Outcome.svelte";
  import { counted } from "../../parts/words";
  import { Attempt } from "../../state/attempt.svelte";
  import { watched } from "../../state/live.svelte";
  import { inHand } from "../down/kept";
  import Directory from "./Directory.svelte";

  /** More than the station accepts, so that it is the one to refuse, and little enough to send. */
  const MOST_BYTES = 220_000;
  const held = inHand();
  const plans = watched(() => ask("plans", {}));
  const attempt = new Attempt();

  async function load({ currentTarget: input }: Event & { currentTarget: HTMLInputElement }): Promise<void> {
    const file = input.files?.[0];
    if (!file) return;
    await attempt.run(async () => {
      await ask("load_plan", { file: [...new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer())] });
      return `${file.name} is loaded. Tablets get it at their next link.`;
    });
    if (attempt.outcome?.failed) attempt.fail(`${file.name}: ${attempt.outcome.text}`);
    input.value = "";
  }
</script>

<h1>Plans</h1>
<div class="stack">
  <ul class="stack" aria-label="Plans">
    {#each plans.current ?? [] as { id, name, source, dated, hospitals, built_in } (id)}
      <li class="card line">
        <p class="grows">
          <b>{name}</b> · {built_in ? "built in: your agency must review it" : "your agency's own"}<br />
          <small>{id} · {source} · dated {dated} · {counted(hospitals, "hospital")}</small>
        </p>
        <button
          aria-label="We work under this: {name}"
          aria-pressed={held.fallback?.plan === id}
          onclick={() => attempt.run(async () => void (await ask("choose_plan", { plan: id })))}
        >
          We work under this
        </button>
      </li>
    {/each}
  </ul>
  <label>Load a plan file<input type="file" accept=".toml,.txt" onchange={load} /></label>
  <Outcome of={attempt} />
  <p class="soft">
    A file replaces any plan with the same id, for new incidents only. To start from a built-in plan, run
    <b>tarpline plan template ID</b>.
  </p>
</div>
<Directory plans={plans.current ?? []} />

<style>
  div {
    max-width: 820px;
  }
</style>
