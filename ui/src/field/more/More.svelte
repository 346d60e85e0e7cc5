<script lang="ts">
  import type { Scene } from "../../api/types";
  import { notes } from "../../state/notes.svelte";
  import Menu, { type Item } from "../frame/Menu.svelte";
  import { place, SCREEN_OF, SCREENS, type PlainPanel, type Screen } from "../place.svelte";

  const { scene }: { scene: Scene } = $props();
  const night: boolean = $derived(notes.get("night", false));
  const page = (kind: PlainPanel) => (): void => place.open({ kind });
  const screen = (name: Screen): Item[] =>
    place.tabs.includes(name) ? [] : [[name, SCREENS[name], () => place.go(name)]];

  /** Each position's title, its screens, and its pages. */
  const positions: [string, Screen[], Item[]][] = $derived([
    [
      "Triage and Treatment",
      ["triage", "tarps", "morgue"],
      [
        ["count", "Head count", page("head-count")],
        ["log", "Tarp log", page("tarp-log")],
      ],
    ],
    [
      "MEDCOMM",
      ["medcomm"],
      [
        ["radio", "Radio calls", page("calls")],
        ["hospital", "Hospital room: available and used", page("availability")],
        ["propose", "Propose destinations", page("proposals")],
      ],
    ],
    ["Transportation", ["loading", "transport", "staging"], [["log", "Transport log", page("log")]]],
    [
      "Command, Supervisor and Supply",
      ["command", "scene", "supply"],
      [
        ["incident", "This incident", page("incident")],
        ["closing", "All clear and closing", page("closing")],
        ["form", "Forms and exports", page("forms")],
        ["review", "After-action review", page("review")],
        ["notes", "Critique and reports", page("critique")],
      ],
    ],
  ]);
  const byPosition = $derived(
    positions.map(([title, screens, pages]) => ({
      title,
      items: [...screens.flatMap(screen), ...pages],
      isOwn: place.positions.some((position) => screens.includes(SCREEN_OF[position])),
    })),
  );
  const own: Item[] = $derived([
    ["person", "Your positions", page("positions")],
    ...(scene.is_scripted ? [["drill", "This drill", page("drill")] satisfies Item] : []),
    ["message", "Messages", page("messages")],
    ["aid", "Job aids", page("aid")],
    ["notes", "Activity log", page("activity"), "ICS 214"],
    ["night", "Night mode", () => notes.set("night", !night), night ? "On" : "Off"],
  ]);
  const TABLET: Item[] = [
    ["linked", "Link to Control", page("link")],
    ["tablets", "Nearby tablets", page("nearby")],
    ["code", "Send with no link", page("carry")],
    ["incidents", "Other incidents", page("incidents")],
    ["readiness", "Readiness", page("readiness")],
  ];
</script>

<div class="stack scrolls">
  <div class="menus">
    {#each byPosition.filter(({ isOwn }) => isOwn) as menu (menu.title)}<Menu {...menu} />{/each}
    <Menu title="You" items={own} />
    {#each byPosition.filter(({ isOwn }) => !isOwn) as menu (menu.title)}<Menu {...menu} />{/each}
    <Menu title="This tablet" items={TABLET} />
  </div>
</div>

<style>
  .menus {
    columns: 270px;
    column-gap: var(--gap);
  }

  .menus > :global(section) {
    margin-bottom: var(--gap);
  }
</style>
