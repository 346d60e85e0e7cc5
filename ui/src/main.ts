import { mount } from "svelte";
import App from "./App.svelte";
import "./look/tokens.css";
import "./look/controls.css";
import "./look/layout.css";
import "./look/console.css";
import { absorbDoubleTaps } from "./state/double-tap";

absorbDoubleTaps();
mount(App, { target: document.body });
