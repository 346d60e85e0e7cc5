// Generated from the Rust API by `make types`. Do not edit.

export type Alert = { kind: AlertKind, tags: Array<Tag>, patients: Array<PatientId>, hospital: string | null, text: string, remedies: Array<Remedy>, };

export type AlertCause = "categories_raced" | "one_tag_two_people" | "destinations_differ";

export type AlertKind = "category_conflict" | "destination_conflict" | "possible_duplicate" | "over_capacity" | "incident_opened_twice" | "after_closing";

export type Area = "immediate" | "delayed" | "minor" | "morgue" | "loading";

export type Board = {
/**
 * Give this to `wait`, to hear of the next change.
 */
changes: number, role: Role, name: string, control_name: string | null, link: Link, key_in_file: boolean,
/**
 * Records from a newer version, kept and relayed but not shown.
 */
unreadable: number,
/**
 * Records that contradicted what their author had already signed.
 */
forks: number, open: Array<Summary>, incident: IncidentBoard | null, };

/**
 * What a departure would be, before it is logged.
 */
export type Boarding = {
/**
 * As the incident spells it.
 */
unit: string | null,
/**
 * Where the unit would go: the chosen hospital, else the one that its patients share.
 */
hospital: string | null,
/**
 * Something to know before the unit leaves. It never stops the departure.
 */
caution: string | null, call: string | null, };

/**
 * In order of urgency, so the least of several is the most urgent living one.
 */
export type Category = "immediate" | "delayed" | "minor" | "deceased";

export type Command = { "open_incident": { plan: string, nature?: Nature, location?: string, lat?: number, lon?: number, zone?: string, drill?: boolean, } } | { "describe_incident": { name?: string, nature?: Nature, location?: string, } } | { "close_incident": Record<symbol, never> } | { "reopen_incident": Record<symbol, never> } | { "merge_incident": { with: string, } } | { "separate_incident": { from: string, } } | { "tag": { tag: string, category: Category, age?: number, sex?: Sex, name?: string, injury?: string, burn?: boolean, family?: string, } } | { "ribbon": { category: Category, } } | { "retriage": { tag: string, category: Category, } } | { "describe": { tag: string, age?: number, sex?: Sex, name?: string, injury?: string, burn?: boolean, family?: string, } } | { "replace_tag": { tag: string, new_tag: string, category?: Category, reason?: string, } } | { "merge": { tag: string, with: string, } } | { "keep_apart": { tag: string, from: string, } } | { "split": { tag: string, station: StationId, } } | { "settle": { tag: string, cause: AlertCause, } } | { "move": { tag: string, area: Area, } } | { "count_tarps": { immediate: number, delayed: number, minor: number, } } | { "request_destination": { tags: Array<string>, unit?: string, mode?: Mode, } } | { "assign_destination": { tags: Array<string>, hospital: string, } } | { "report_capacity": { hospital: string, immediate: number, delayed: number, minor: number, } } | { "stage_unit": { unit: string, mode?: Mode, } } | { "load": { tags: Array<string>, unit: string, hospital?: string, mode?: Mode, } } | { "depart": { tags: Array<string>, unit: string, hospital?: string, mode?: Mode, eta_minutes?: number, } } | { "arrive": { tag: string, hospital: string, } } | { "release": { tag: string, reason?: string, } } | { "undo": { entries: Array<EntryId>, } } | { "restore": { entries: Array<EntryId>, } } | { "name_control": { name: string, } } | { "revoke": { station: StationId, } };

export type Counts = { immediate: number, delayed: number, minor: number, deceased: number, not_assessed: number, };

/**
 * A position in a log, counted from zero.
 */
export type EntryId = [LogId, number];

export type Found = {
/**
 * Who wears exactly this tag.
 */
wearer: PatientId | null,
/**
 * Who wears a longer tag that ends with it.
 */
similar: Array<PatientId>, };

export type HeadCount = { at: Timestamp, counted: PerTarp,
/**
 * Counted minus tagged.
 */
difference: PerTarp, };

export type HistoryLine = { entry: EntryId, patient: PatientId | null, text: string, at: Timestamp, station: string, by: string | null, entered_late: boolean, after_closing: boolean, undone: boolean,
/**
 * Whether the station that asks may undo or restore it.
 */
correctable: boolean, };

export type HospitalRoom = {
/**
 * None without a report or a preset: no report is not zero.
 */
reported: PerTarp | null, reported_at: Timestamp | null, source: Source | null,
/**
 * May be below zero.
 */
remaining: PerTarp | null,
/**
 * From this incident alone.
 */
sent: PerTarp,
/**
 * The short name, as said on the radio.
 */
name: string, full_name: string, county: string, lat: number | null, lon: number | null, helipad: boolean | null, trauma_level: number | null, pediatric_trauma_level: number | null, burn_center: boolean, out_of_area: boolean, closed: boolean,
/**
 * The capacity to assume until the hospital reports.
 */
preset: PerTarp | null, };

export type IncidentBoard = { scene: Scene,
/**
 * Give this back as `since`.
 */
stamp: string,
/**
 * Whether `changed` is everyone.
 */
whole: boolean, changed: Array<Patient>,
/**
 * Everyone who is counted, the most urgent first.
 */
by_priority: Array<PatientId>, undone: Array<PatientId>,
/**
 * Patients with news that has not reached the Control Facility.
 */
undelivered: Array<PatientId>, };

export type IncidentId = string;

export type Invitation = { code: string, hours: number, };

export type Link = { state: LinkState,
/**
 * Records on this tablet that the Control Facility is not known to hold.
 */
waiting: number, reached_at: Timestamp | null,
/**
 * Why there is no link, when it is more than being out of reach.
 */
trouble: string | null, address: string | null, };

export type LinkState = "unenrolled" | "unlinked" | "linked";

/**
 * One station's log for one launch and one scope.
 */
export type LogId = string;

export type Mode = "ground" | "air";

export type Nature = "trauma" | "medical" | "hazmat";

export type Order = {
/**
 * A name or an id. Only `open_incident` and the Control Facility's commands about tablets can do without.
 */
incident?: string,
/**
 * When it happened, for something entered late.
 */
at?: Timestamp, command: Command, };

/**
 * What is known of an incident. In a fact, an absent field is unchanged.
 */
export type Particulars = { name: string | null, nature: Nature | null, location: string | null, lat: number | null, lon: number | null, zone: string | null, };

export type Patient = { id: PatientId,
/**
 * Oldest first. The last is the one to go by.
 */
tags: Array<Tag>, radio_id: string | null,
/**
 * The radio id, or a nickname for a patient with no tag.
 */
label: string,
/**
 * None is "not assessed", which is never Deceased.
 */
category: Category | "not_assessed", first_seen_at: Timestamp, area: Area | null, area_since: Timestamp | null,
/**
 * The tarp, or the morgue, where a patient of this category belongs.
 */
own_area: Area | null,
/**
 * Where a patient on scene is counted: where they were logged, or else where they belong.
 */
held_at: Area | null,
/**
 * Living and on scene.
 */
transportable: boolean,
/**
 * Transportable, and at loading or in a unit.
 */
ready: boolean,
/**
 * Living, bound for no hospital, and nobody has asked for one.
 */
needs_request: boolean,
/**
 * The Control Facility owes this patient a destination.
 */
awaiting_answer: boolean, disputes: Array<AlertCause>,
/**
 * Everything recorded of them was undone. They are not counted, but their history can restore them.
 */
undone: boolean, age?: number, sex?: Sex, name?: string, injury?: string, burn?: boolean, family?: string, stage: Stage, hospital: string | null, hospital_source: Source | null, hospital_at: Timestamp | null,
/**
 * The unit that the patient left in, or is loaded in.
 */
unit: string | null, mode: Mode | null, requested_at: Timestamp | null, requested_unit: string | null, requested_mode: Mode | null, departed_at: Timestamp | null, eta_minutes: number | null, arrived_at: Timestamp | null, };

/**
 * What an entry calls a patient. A tagged patient's key is the tag itself, so two stations agree without talking.
 * The other two forms hold a dash or a space, which no tag does: `-3FA2…` has only a ribbon, and `CA0012 7f3a9c01`
 * is the person whom one station found wearing a tag that is also on someone else.
 */
export type PatientId = string;

/**
 * A figure for each living category: a head count, a capacity, or a difference between two.
 */
export type PerTarp = { immediate: number, delayed: number, minor: number, };

export type PlanChoice = { id: string, name: string, source: string, dated: string, };

/**
 * Given only once the entries are durable.
 */
export type Receipt = { incident: IncidentId | null,
/**
 * What to undo, to take the command back.
 */
entries: Array<EntryId>, undoable: boolean, patients: Array<PatientId>, text: string, at: Timestamp, };

export type Remedy = { label: string, command: Command, };

/**
 * The reply to each request, by name. It exists to be turned into TypeScript.
 */
export type Replies = { act: Receipt, wait: number, board: Board, incidents: Array<Summary>, plans: Array<PlanChoice>, find: Found, history: Array<HistoryLine>, transport: Transport, boarding: Boarding, notes: { [key in string]: string }, remember: null, enrol: string, tablets: Array<TabletInTouch>, invite: Invitation, };

export type Request = { "act": Order } | { "wait": { changes: number, } } | { "board": { incident: IncidentId | null, since: string | null, } } | { "incidents": Record<symbol, never> } | { "plans": Record<symbol, never> } | { "find": { incident: IncidentId, text: string, } } | { "history": { incident: IncidentId, patient: PatientId, } } | { "transport": { incident: IncidentId, } } | { "boarding": { incident: IncidentId, patients: Array<PatientId>, unit: string | null, hospital: string | null, eta_minutes: number | null, } } | { "notes": Record<symbol, never> } | { "remember": { name: string, value: string | null, } } | { "enrol": { code: string, } } | { "tablets": Record<symbol, never> } | { "invite": { url: string, name: string | null, } };

export type Role = "tablet" | "control";

export type Scene = { tarps: Tarps, hospitals: Array<HospitalRoom>, alerts: Array<Alert>,
/**
 * The words that ask for the destinations still owed.
 */
request_call: string | null, id: IncidentId,
/**
 * The name to show.
 */
incident: string, status: Status, drill: boolean, plan: string, opened_at: Timestamp | null, particulars: Particulars,
/**
 * Incidents that are shown as part of this one.
 */
merged: Array<IncidentId>,
/**
 * Every patient of the incident, wherever they are now.
 */
counts: Counts, total: number, on_scene: number, transported: number, awaiting_answer: number, };

export type Sex = "female" | "male" | "other" | "unknown";

/**
 * On whose word a hospital, or its capacity, is shown.
 */
export type Source = "arrival" | "departure" | "control" | "radio" | "plan";

export type Stage = "on_scene" | "departed" | "arrived" | "released";

/**
 * A station's Ed25519 public key.
 */
export type StationId = string;

export type Status = "open" | "closed";

export type Summary = { id: IncidentId,
/**
 * The name to show.
 */
incident: string, status: Status, drill: boolean, plan: string, opened_at: Timestamp | null, particulars: Particulars,
/**
 * Incidents that are shown as part of this one.
 */
merged: Array<IncidentId>,
/**
 * Every patient of the incident, wherever they are now.
 */
counts: Counts, total: number, on_scene: number, transported: number, awaiting_answer: number, };

export type TabletInTouch = { heard_at: Timestamp | null, id: StationId, name: string, enrolled_at: Timestamp, revoked: boolean,
/**
 * What it wrote after it was revoked. None of this is in the picture until the Control Facility accepts it.
 */
held: Array<HistoryLine>, };

/**
 * A whole tag, without case, spaces or dashes. It is text: leading zeros count.
 */
export type Tag = string;

export type Tarps = {
/**
 * Patients on scene who lie on each tarp, or who belong there and have not been logged anywhere else.
 */
tagged: PerTarp, head_count: HeadCount | null, };

/**
 * Milliseconds since 1970 by some station's clock. It has no order on purpose: field clocks are wrong.
 */
export type Timestamp = number;

export type Transport = {
/**
 * In order of first mention.
 */
units: Array<Unit>,
/**
 * In the order logged.
 */
trips: Array<Trip>, };

export type Trip = { unit: string, mode: Mode, hospital: string | null, departed_at: Timestamp, eta_minutes: number | null, patients: Array<PatientId>,
/**
 * The words to read on the radio.
 */
call: string, };

export type Unit = { name: string, mode: Mode,
/**
 * False from its departure until it is named again. It can always make another trip.
 */
on_scene: boolean, since: Timestamp, loaded: Array<PatientId>, };
