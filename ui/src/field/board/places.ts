// Which tile is where on a board.
import type { Patient, PatientId } from "../../api/types";

export interface Group {
  key: string;
  title: string;
  patients: Patient[];
  /** Follows the count, as in "2 ready". */
  remark?: string;
  needsAttention?: boolean;
  /** Its heading and one row are there even when nobody is. */
  isKept?: boolean;
}

/** A group's tiles as they lie, which news may since have put out of date. */
export interface Section {
  key: string;
  ids: PatientId[];
}

export const JUST_IN = "just in";

export function sorted(groups: Group[]): Section[] {
  const shown = groups.filter(({ patients, isKept }) => patients.length || isKept);
  return shown.map(({ key, patients }) => ({ key, ids: patients.map(({ id }) => id) }));
}

/** Nobody moves. A newcomer takes a free place in their own section if that pushes nothing down, or else the last. */
export function withNewcomers(before: Section[], groups: Group[], columns: number): Section[] {
  if (before.every(({ ids }) => ids.length === 0)) return sorted(groups);
  const placed = new Set(before.flatMap(({ ids }) => ids));
  if (groups.every(({ patients }) => patients.every(({ id }) => placed.has(id)))) return before;
  const sections = before.map(({ key, ids }) => ({ key, ids: [...ids] }));
  const hasRoom = (section: Section): boolean =>
    section === sections.at(-1) || section.ids.length % columns !== 0 || section.ids.length === 0;
  for (const { key, patients } of groups) {
    for (const { id } of patients.filter(({ id }) => !placed.has(id))) {
      const section =
        sections.find((one) => one.key === key && hasRoom(one)) ?? sections.find((one) => one.key === JUST_IN);
      if (section) section.ids.push(id);
      else sections.push({ key: JUST_IN, ids: [id] });
    }
  }
  return sections;
}

export function isSame(one: Section[], other: Section[]): boolean {
  const matches = ({ key, ids }: Section, place: number): boolean => {
    const twin = other[place];
    return twin?.key === key && twin.ids.length === ids.length && twin.ids.every((id, at) => id === ids[at]);
  };
  return one.length === other.length && one.every(matches);
}

/** Someone who has not been assessed may be the worst hurt. */
export const isUrgent = ({ category }: Patient): boolean => category === "immediate" || category === "not_assessed";

/** On a board that scrolls, every group's Immediates come before any group's others. */
export function urgentFirst(groups: Group[]): Group[] {
  const urgent = groups.map(({ key, title, patients, needsAttention }) => ({
    key: `urgent ${key}`,
    title: `Immediate: ${title.charAt(0).toLowerCase()}${title.slice(1)}`,
    patients: patients.filter(isUrgent),
    needsAttention,
  }));
  const rest = groups.map((group) => ({
    ...group,
    remark: undefined,
    patients: group.patients.filter((one) => !isUrgent(one)),
  }));
  return [...urgent, ...rest];
}
