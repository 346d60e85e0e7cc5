<script lang="ts">
  import { ask } from "../../api/station";
  import Outcome from "../../parts/notices/Outcome.svelte";
  import TextField from "../../parts/controls/TextField.svelte";
  import { Attempt } from "../../state/attempt.svelte";
  import { notes } from "../../state/notes.svelte";
  import Sheet from "../Sheet.svelte";
  import CodeForm from "./CodeForm.svelte";
  import { changeStation } from "./change-station";

  const attempt = new Attempt();
  const name: string = $derived(notes.get("guest-name", ""));

  const pair = (code: string): Promise<void> =>
    attempt.run(async () => {
      let words = "";
      await changeStation(async () => {
        const { text, guest_in } = await ask("pair", { code, name });
        words = text;
        const [person, night] = [notes.get("person", ""), notes.get("night", false)];
        return guest_in
          ? { incident: guest_in, person, night, screen: "triage", panels: [{ kind: "positions" }] }
          : null;
      });
      return words;
    });
</script>

<Sheet title="Join another tablet">
  <p>Both tablets must be on one Wi-Fi or hotspot. No internet is needed.</p>
  <TextField
    label="What to call this tablet, as a guest"
    placeholder="Optional, such as County Medic 7"
    value={name}
    change={(text) => notes.set("guest-name", text)}
  />
  <CodeForm label="Code or address from the other tablet" action="Join" busy={attempt.busy} submit={pair} />
  <Outcome of={attempt} />
</Sheet>
