// Every icon, by what it stands for here. One file each, since the whole set takes long to build.
import vitals from "@lucide/svelte/icons/activity";
import transport from "@lucide/svelte/icons/ambulance";
import down from "@lucide/svelte/icons/arrow-down";
import sort from "@lucide/svelte/icons/arrow-down-up";
import back from "@lucide/svelte/icons/arrow-left";
import up from "@lucide/svelte/icons/arrow-up";
import treat from "@lucide/svelte/icons/bandage";
import morgue from "@lucide/svelte/icons/bed-single";
import aid from "@lucide/svelte/icons/book-open";
import review from "@lucide/svelte/icons/chart-line";
import log from "@lucide/svelte/icons/clipboard-list";
import merge from "@lucide/svelte/icons/combine";
import erase from "@lucide/svelte/icons/delete";
import other from "@lucide/svelte/icons/ellipsis";
import form from "@lucide/svelte/icons/file-text";
import closing from "@lucide/svelte/icons/flag";
import incidents from "@lucide/svelte/icons/folder-open";
import drill from "@lucide/svelte/icons/graduation-cap";
import hospital from "@lucide/svelte/icons/hospital";
import tarps from "@lucide/svelte/icons/layout-grid";
import propose from "@lucide/svelte/icons/lightbulb";
import loading from "@lucide/svelte/icons/log-in";
import scene from "@lucide/svelte/icons/map";
import place from "@lucide/svelte/icons/map-pin";
import more from "@lucide/svelte/icons/menu";
import night from "@lucide/svelte/icons/moon";
import notes from "@lucide/svelte/icons/notebook-pen";
import supply from "@lucide/svelte/icons/package";
import details from "@lucide/svelte/icons/pencil";
import add from "@lucide/svelte/icons/plus";
import code from "@lucide/svelte/icons/qr-code";
import medcomm from "@lucide/svelte/icons/radio";
import radio from "@lucide/svelte/icons/radio-tower";
import restore from "@lucide/svelte/icons/redo-2";
import history from "@lucide/svelte/icons/rotate-ccw-clock";
import scan from "@lucide/svelte/icons/scan-line";
import find from "@lucide/svelte/icons/search";
import staging from "@lucide/svelte/icons/signpost";
import incident from "@lucide/svelte/icons/siren";
import tablets from "@lucide/svelte/icons/tablet-smartphone";
import triage from "@lucide/svelte/icons/tag";
import count from "@lucide/svelte/icons/tally-5";
import undo from "@lucide/svelte/icons/undo-2";
import person from "@lucide/svelte/icons/user";
import remove from "@lucide/svelte/icons/user-x";
import people from "@lucide/svelte/icons/users";
import linked from "@lucide/svelte/icons/wifi";
import unlinked from "@lucide/svelte/icons/wifi-off";
import clear from "@lucide/svelte/icons/x";

export const ICONS = {
  triage,
  tarps,
  loading,
  medcomm,
  transport,
  more,
  scene,
  staging,
  morgue,
  supply,
  scan,
  find,
  undo,
  restore,
  sort,
  linked,
  unlinked,
  back,
  erase,
  clear,
  add,
  hospital,
  vitals,
  treat,
  details,
  other,
  place,
  up,
  down,
  count,
  log,
  night,
  aid,
  form,
  review,
  closing,
  people,
  person,
  code,
  tablets,
  radio,
  propose,
  incident,
  incidents,
  drill,
  notes,
  history,
  merge,
  remove,
};

export type IconName = keyof typeof ICONS;
