import "./start/polyfills";
import { mount } from "svelte";
import App from "./App.svelte";
import "./look/tokens.css";
import "./look/controls.css";
import "./look/layout.css";
import "./look/console.css";
import { absorbDoubleTaps } from "./state/double-tap";
import { hearLicenses } from "./state/licenses.svelte";

// The guard has found that the screens cannot work here, and will say so.
if (!document.documentElement.hasAttribute("data-unfit")) {
  absorbDoubleTaps();
  hearLicenses();
  mount(App, { target: document.body });
}
