// A cheap tablet: Chromium with its processor slowed six times, worked by touch, with 200 patients on scene.
import { setTimeout as sleep } from "node:timers/promises";
import { browse } from "../tests/parts/chromium.js";
import { harbor } from "../tests/parts/harbor.js";
import { region } from "../tests/parts/screen.js";
import { tag } from "../tests/parts/stations.js";

export const SLOWED = 6;
const ROUNDS = 12;
const PRESS_MILLISECONDS = 80;
const tagOf = (n) => `CA${100_000 + n * 7}`;
const labelOf = (n) => tagOf(n).slice(-4);

function scene(patients) {
  const all = Array.from({ length: patients }, (_, n) => n);
  const categoryOf = (n) => ["immediate", "delayed", "minor", "delayed", "minor", "minor"][n % 6];
  const tagsOf = (isOne) => all.filter(isOne).map(tagOf);
  return [
    ...all.map((n) => tag(tagOf(n), categoryOf(n), { age: 5 + (n % 80), sex: "mf"[n % 2], injury: "chest" })),
    ...all.map((n) => ({ do: "move", tag: tagOf(n), area: n % 10 === 9 ? "loading" : categoryOf(n) })),
    ...tagsOf((n) => n % 25 === 1).map((tag) => ({ do: "treat", tag, treatment: "tourniquet" })),
    { do: "request_destination", tags: tagsOf((n) => n % 5 === 4) },
    { do: "assign_destination", tags: tagsOf((n) => n % 10 === 9), hospital: "CMH" },
    ...Array.from({ length: ROUNDS + 4 }, (_, n) => ({ do: "stage_unit", unit: `Medic ${101 + n}` })),
  ];
}

/** Runs in the page: from the finger's lifting until the frame that first shows `selector`, with `words`, is painted. */
function timeUntil([selector, words]) {
  window.took = new Promise((done) => {
    let liftedAt;
    addEventListener("pointerup", ({ timeStamp }) => (liftedAt = timeStamp), { capture: true, once: true });
    const watcher = new MutationObserver(() => {
      if (!liftedAt || !document.querySelector(`:is(${selector}):not([inert] *)`)?.textContent.includes(words)) return;
      watcher.disconnect();
      // The first task after the frame, ahead of whatever the page has put off until then.
      const painted = () => done(performance.now() - liftedAt);
      requestAnimationFrame(() => globalThis.scheduler.postTask(painted, { priority: "user-blocking" }));
    });
    watcher.observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
  });
}

async function slowed(tablet) {
  const { page } = tablet;
  const input = await page.context().newCDPSession(page);
  await input.send("Emulation.setCPUThrottlingRate", { rate: SLOWED });
  const times = [];
  async function timed(name, [selector, words], shows) {
    // A person's pace, which is also past a glove's bounce.
    await sleep(450);
    const { x, y, width, height } = await (await tablet.element(selector, words)).boundingBox();
    await page.evaluate(timeUntil, shows);
    await input.send("Input.dispatchTouchEvent", {
      type: "touchStart",
      touchPoints: [{ x: x + width / 2, y: y + height / 2 }],
    });
    await sleep(PRESS_MILLISECONDS);
    await input.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    times.push([name, await page.evaluate(() => window.took)]);
  }
  return { times, timed };
}

/** The least that this machine can do: a page with no framework or styles, whose one button writes 50 plain boxes. */
export async function barePage(t) {
  const tablet = await browse(t, "about:blank#key=");
  await tablet.page.evaluate(() => {
    document.body.innerHTML = '<button>Go</button><main style="display: flex; flex-wrap: wrap"></main>';
    let count = 0;
    const box = () => `<p style="width: 110px; height: 58px; margin: 3px; background: #fd0"><b>${count++}</b><br>47 M`;
    document.querySelector("button").onclick = () =>
      (document.querySelector("main").innerHTML = Array.from({ length: 50 }, box).join(""));
  });
  const { times, timed } = await slowed(tablet);
  while (times.length < 40) await timed("Bare", ["button", "Go"], ["main p", ""]);
  return times;
}

/** Each tap's name and time. Every round takes a patient from a tag to a departure. */
export async function throttled(t, patients) {
  const { tablet } = await harbor(t, scene(patients));
  const { times, timed } = await slowed(tablet);
  const receipt = (words) => [`${region("Last action")} [role="status"]`, words];
  const go = (screen, shows) => timed(`To ${screen}`, ["nav button", screen], [shows, ""]);
  const pick = (label) => timed("Choose a tile", ["main .tile", `${label} `], ['.tile[aria-pressed="true"]', label]);
  const button = (words) => ["main button", words];

  for (let round = 0; round < ROUNDS; round++) {
    const [label, fresh] = [labelOf(round * 6), `900${round}`];
    await tablet.scan(fresh);
    await timed("Tag", [`${region("Category")} button`, "Minor"], receipt(`${fresh.slice(-4)} Triaged`));
    await timed("Note an injury", button("Head"), receipt("injury head"));
    await go("Tarps", `${region("Minor tarp")} .tile`);
    await pick(label);
    await timed("Open a patient", button("Open"), [`${region("History")} li`, ""]);
    await timed("Back", button("Back"), [".screen:not([inert])", ""]);
    await pick(label);
    await timed("Mark ready", button("Ready to load"), receipt("Moved to loading"));
    await go("Loading", `${region("Patients by readiness")} .tile`);
    await go("MEDCOMM", `${region("Patients to send")} .tile`);
    await pick(label);
    await timed("Choose a hospital", [`${region("Hospitals")} button`, "PVH"], ["button.heard", "to PVH"]);
    await timed("Record an answer", button("Heard by radio"), receipt("Assigned to PVH"));
    await go("Transport", `${region("Patients to load")} .tile`);
    await pick(label);
    await timed(
      "Choose a unit",
      [`${region("Units")} button`, `Medic ${101 + round}`],
      [`${region("Units")} [aria-pressed="true"]`, ""],
    );
    await timed("Depart", button("Depart now"), receipt("Departed"));
    await go("More", region("You"));
    await go("Triage", region("Category"));
  }
  return times;
}
