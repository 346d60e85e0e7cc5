import { mount } from "svelte";
import App from "./App.svelte";
import "./look.css";
import { absorbDoubleTaps } from "./state/double-tap";

absorbDoubleTaps();
mount(App, { target: document.body });
