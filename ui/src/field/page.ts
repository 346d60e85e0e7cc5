import type { Component } from "svelte";
import type { Scene } from "../api/types";

/** A screen or a panel. Each is offered the scene, whether or not it needs it. */
export type Page = Component<{ scene: Scene }> | Component<Record<string, never>>;

export const givenScene = (page: Page): Component<{ scene: Scene }> => page as Component<{ scene: Scene }>;
