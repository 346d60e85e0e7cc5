// Generated from Rust by `make types`. Do not edit.

export type Account = { name: string, role: AccountRole,
/**
 * The one hospital that a hospital account speaks for.
 */
hospital: string | null,
/**
 * May look up who went where, and see photos. No role has this by itself.
 */
reunification: boolean, };

export type AccountRole = "administrator" | "control" | "hospital" | "dispatch" | "observer" | "coordinator" | "next_of_kin";

export type ActionClosing = {
/**
 * Undo these to open it again.
 */
entries: Array<EntryId>, at: Timestamp, by: string, note: string | null, };

export type Advice = { "triage": { category: Category, reason: string, } } | { "ask": Question };

export type Alarm = { kind: AlarmKind,
/**
 * The same while only its words change.
 */
subject: string, incident: IncidentId | null, drill: boolean,
/**
 * With no patient in it, for a notification on a locked screen.
 */
title: string, detail: string,
/**
 * What acknowledging it keeps. It stands until the first is kept.
 */
keys: Array<string>,
/**
 * What acknowledging it records, in place of keys.
 */
command: Command | null,
/**
 * What a screen records as soon as it shows this.
 */
on_showing: Command | null, };

/**
 * The most urgent first.
 */
export type AlarmKind = "inbound_immediate" | "request" | "hospital_closed" | "disaster" | "overload" | "poll" | "incident" | "inbound" | "resource" | "message" | "bulletin" | "bed_poll" | "announcement" | "callout";

export type Alarms = { alarms: Array<Alarm>,
/**
 * Email and webhooks that are failing. They stay after their alarm is acknowledged.
 */
unsent: Array<string>, };

export type Alert = { kind: AlertKind, tags: Array<Tag>, patients: Array<PatientId>, hospital: string | null, text: string, remedies: Array<Remedy>, };

export type AlertCause = "categories_raced" | "one_tag_two_people" | "destinations_differ" | "tags_raced" | "death_raced" | "release_raced" | "worsened_unseen" | "seen_after_leaving" | "left_unlogged" | "places_differ" | "living_in_morgue" | "undo_raced" | "split_unclear" | "queried" | "tag_was_in_use" | "transfer_raced";

export type AlertKind = "category_conflict" | "destination_conflict" | "possible_duplicate" | "over_capacity" | "incident_opened_twice" | "after_closing" | "hospital_closed" | "radio_part_missing" | "two_controls" | "call_in_due" | "new_tag_due" | "tag_due" | "trauma_step_due" | "place_conflict" | "query" | "head_counts_differ" | "unit_named_twice" | "unusual_tag" | "reports_differ" | "poll_due" | "level_due";

export type Announcement = { id: EntryId, text: string, at: Timestamp, hospitals: Array<string>, };

export type Area = "immediate" | "delayed" | "minor" | "morgue" | "loading";

export type Asking = { patient: PatientId,
/**
 * The same for all who go in one vehicle. Someone with no unit yet is a load alone.
 */
load: string, unit: string | null,
/**
 * What sets this load apart from a plain request, such as "Has left".
 */
remark: string | null,
/**
 * When the first of the load began to wait.
 */
since: Timestamp | null,
/**
 * The one proposed.
 */
hospital: string | null,
/**
 * Why none is, in two words.
 */
lack: string | null, reason: string,
/**
 * The hospital that they have now.
 */
was: string | null, };

export type Aspect = "build" | "hair" | "marks" | "top" | "bottom" | "language" | "other";

export type Assessment = { condition: Condition, problems: Array<string>, surge: boolean, note: string | null, at: Timestamp, by: string, };

export type Asset = "ambulance" | "helicopter" | "supervisor" | "agency_staff" | "disaster_unit" | "trailer" | "cache" | "bus";

/**
 * One patient's destination, with the one that the operator saw when choosing it.
 */
export type Assignment = { tag: string, hospital: string, was: string | null, };

export type Attendee = {
/**
 * Undo these to take them off the list.
 */
entries: Array<EntryId>, name: string, agency: string | null, };

/**
 * Look-ups and changes to accounts. They stay on this station, since a look-up names a person.
 */
export type AuditLine = { at: Timestamp, by: string, text: string, };

export type Avpu = "alert" | "voice" | "pain" | "pain_inappropriate" | "unresponsive";

/**
 * HAvBED's categories.
 */
export type Bed = "emergency" | "adult_icu" | "medical_surgical" | "burn" | "pediatric_icu" | "pediatric" | "psychiatric" | "isolation" | "operating_room";

/**
 * The last HAvBED poll, with its snapshot.
 */
export type BedPoll = {
/**
 * A bed that is not listed was not reported, which is not zero.
 */
snapshot: Array<[string, Timestamp, { [key in Bed]?: number }]>,
/**
 * Each kind alone: an isolation bed may be counted under another kind too.
 */
totals: { [key in Bed]?: number }, asked_at: Timestamp, due_at: Timestamp, answered: Array<string>, silent: Array<string>, };

/**
 * Stored as "1986-06-30". "6/30/1986" and "06301986" are read too.
 */
export type BirthDate = string;

export type Board = {
/**
 * Give this to `wait`, to hear of the next change.
 */
changes: number, id: StationId, role: Role, name: string,
/**
 * Working in another agency's incident.
 */
is_guest: boolean, control_name: string | null, link: Link, key_in_file: boolean,
/**
 * Records from a newer version, kept and relayed but not shown.
 */
unreadable: number,
/**
 * Records that contradicted what their author had already signed.
 */
forks: number,
/**
 * With any closed incident that has had news since.
 */
open: Array<Summary>, neighbours: Array<NeighbourInTouch>, incident: IncidentBoard | null, };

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
caution: string | null, call: RadioCall | null, };

export type Bulletin = "summary" | "all_clear";

/**
 * The calls to the Control Facility.
 */
export type Call = "notification" | "triage_complete" | "request" | "departure" | "all_clear";

/**
 * With no password and no secret.
 */
export type Callouts = { mail: MailServer | null, link: string | null, repeat_minutes: number, recipients: Array<RecipientLine>,
/**
 * The latest first.
 */
outbox: Array<OutboxLine>, };

export type Candidate = { incident: IncidentId, incident_name: string, first_seen_at: Timestamp, patient: PatientId, label: string, name: string | null, name_from_license: boolean,
/**
 * Age, sex and description.
 */
description: string, unaccompanied: boolean,
/**
 * Never of a wound.
 */
photos: Array<Photo>,
/**
 * Where they are now, in a family's words.
 */
whereabouts: string,
/**
 * That hospital's.
 */
phone: string | null, fits: Array<string>, differs: Array<string>,
/**
 * Only the office that the plan names is ever shown someone who has this.
 */
withheld_for: string | null, };

export type Candidates = {
/**
 * The likeliest first.
 */
shown: Array<Candidate>,
/**
 * How many more there are, who fit less well.
 */
more: number, };

/**
 * What a patient record holds beyond the patient's details. Each list is oldest first.
 */
export type Care = { vitals: Array<[Timestamp, string]>, treatments: Array<[Timestamp, string]>, record: CrewRecord | null, };

/**
 * In order of urgency, so the least of several is the most urgent living one.
 */
export type Category = "immediate" | "delayed" | "minor" | "deceased";

export type CategoryLoad = { category: Category, sent: number,
/**
 * A higher team's place counts with the patient who took it.
 */
capacity: number | null, is_over: boolean, };

export type Class = { id: EntryId, course: string, on: Day, hours: number | null, valid_until: Day | null, instructor: string | null, place: string | null, roster: Array<Attendee>, evaluations: number, scores: Array<Score>, comments: Array<string>, };

export type Command = { "open_incident": { plan: string, nature?: Nature, location?: string, lat?: number, lon?: number, zone?: string, drill?: boolean, pre_alert?: boolean, estimate?: number, } } | { "describe_incident": { name?: string, nature?: Nature, location?: string, estimate?: number, lat?: number, lon?: number, zone?: string, } } | { "share_incident": { with: string, } } | { "hand_over": { to: string, } } | { "take_control": Record<symbol, never> } | { "start_drill": { scenario: string, plan: string,
/**
 * Those that this station takes.
 */
positions?: Array<Position>,
/**
 * Both are played unless this says not.
 */
plays_control?: boolean, plays_hospitals?: boolean, } } | { "close_incident": Record<symbol, never> } | { "reopen_incident": Record<symbol, never> } | { "merge_incident": { with: string, } } | { "separate_incident": { from: string, } } | { "tag": { tag: string, category: Category, age?: number, sex?: Sex, name?: string, injury?: string, burn?: boolean, family?: string, findings?: Findings, } } | { "tag_on_scene": { tag: string, category: Category, findings?: Findings, } } | { "ribbon": { category: Category, age?: number, sex?: Sex, injury?: string, burn?: boolean, findings?: Findings, } } | { "retriage": { tag: string, category: Category, findings?: Findings, } } | { "describe": { tag: string, age?: number, sex?: Sex, name?: string, injury?: string, burn?: boolean, family?: string, contamination?: Contamination, trauma_step?: string, criteria?: Array<string>, found_at?: string, } } | { "judge_age": { tag: string, child: boolean, } } | { "mark_injury": { tag: string, injury: string, present: boolean, } } | { "correct_category": { tag: string, category: Category, } } | { "correct_tag": { tag: string, right_tag: string, } } | { "count_patient": { tag: string, age?: number, sex?: Sex, } } | { "query": { tag: string, text: string, } } | { "refile": { entries: Array<EntryId>, tag: string, to?: string, } } | { "link_family": { tag: string, with: string, } } | { "replace_tag": { tag: string, new_tag: string, category?: Category, reason?: string, } } | { "merge": { tag: string, with: string, } } | { "keep_apart": { tag: string, from: string, } } | { "split": { tag: string, station: StationId, } } | { "settle": { tag: string, cause: AlertCause, } } | { "move": { tag: string, area: Area, } } | { "move_each": { tags: Array<string>, area?: Area, } } | { "vitals": { tag: string, vitals: Vitals, } } | { "treat": { tag: string, treatment: Treatment, note?: string, } } | { "crew_record": { tag: string, record: CrewRecord, } } | { "reorder": { tag: string, place: number, } } | { "count_tarps": { immediate: number, delayed: number, minor: number, } } | { "request_destination": { tags: Array<string>, unit?: string, mode?: Mode, } } | { "assign_destination": { tags: Array<string>, hospital: string, } } | { "report_capacity": { hospital: string, immediate: number, delayed: number, minor: number, } } | { "stage_unit": { unit: string, mode?: Mode, agency?: string, kind?: string, } } | { "leave_staging": { unit: string, } } | { "compare_units": { unit: string, with: string, same: boolean, } } | { "load": { tags: Array<string>, unit: string, hospital?: string, mode?: Mode, } } | { "depart": { tags: Array<string>, unit: string, hospital?: string, mode?: Mode, eta_minutes?: number, } } | { "correct_departure": { logged: Array<string>, logged_at: Timestamp, tags: Array<string>, unit: string, hospital?: string, eta_minutes?: number, } } | { "divert": { tags: Array<string>, hospital: string, eta_minutes?: number, reason?: string, } } | { "arrive": { tag: string, hospital: string, } } | { "release": { tag: string, disposition?: Disposition, reason?: string, record?: CrewRecord, } } | { "take_positions": { positions: Array<Position>, } } | { "post": { kind: Posting, name: string, value: string, } } | { "check_task": { task: string, done: boolean, } } | { "request_resource": { kind: Resource, item: string, quantity: number, } } | { "receive_resource": { kind: Resource, item: string, quantity: number, } } | { "advise": { call: Call, tags?: Array<string>, } } | { "note": { text: string, } } | { "message": { to: string, text: string, from?: string, } } | { "receive_messages": { messages: Array<EntryId>, hospital?: string, read: boolean, } } | { "assign_each": { assignments: Array<Assignment>, } } | { "see_requests": { tags: Array<string>, } } | { "poll_capacity": { hospitals: Array<string>, } } | { "report_teams": { hospital: string, immediate: number, delayed: number, minor: number, } } | { "outside_ambulance": { hospital: string, category: Category, } } | { "set_travel": { hospital: string, mode?: Mode, minutes?: number, } } | { "add_site": { name: string, lat?: number, lon?: number, immediate: number, delayed: number, minor: number, } } | { "acknowledge": { tags: Array<string>, hospital: string, } } | { "receive": { hospital: string, tag?: string, category?: Category, } } | { "receive_each": { hospital: string, tags: Array<string>, } } | { "at_hospital": { tag: string, hospital: string, category?: Category, outcome?: Outcome, name?: string, age?: number, sex?: Sex, } } | { "request_transfer": { tag: string, hospital: string, mode?: Mode, } } | { "transfer": { tag: string, hospital: string, unit: string, to?: string, eta_minutes?: number, } } | { "send_bulletin": { bulletin: Bulletin, } } | { "escalate": { to: Escalation, note?: string, } } | { "report_status": { hospital: string, status: HospitalStatus, } } | { "poll_beds": { hospitals: Array<string>, } } | { "answer": { form: string, hospital?: string, answers: { [key in string]: string }, } } | { "report_beds": { hospital: string, beds: { [key in Bed]?: number }, } } | { "announce": { hospitals: Array<string>, text: string, } } | { "undo": { entries: Array<EntryId>, } } | { "restore": { entries: Array<EntryId>, } } | { "name_control": { name: string, } } | { "revoke": { station: StationId, } } | { "declare_level": { level: string, } } | { "take_call": { plan: string, problem?: string, location?: string, nature?: Nature, victims?: number, mass_transport?: boolean, drill?: boolean, } } | { "cancel_call": Record<symbol, never> } | { "send_units": { units: string, kind: Asset, agency?: string, eta_minutes?: number, request?: EntryId, } } | { "cancel_unit": { sent: EntryId, } } | { "unit_arrived": { sent: EntryId, } } | { "move_up": { unit: string, covering: string, } } | { "notify": { who: string, note?: string, } } | { "ask_resource": { hospital?: string, kind: Resource, item: string, quantity: number, note?: string, } } | { "answer_request": { request: EntryId, step: number, sent: number, rest: Rest, note?: string, } } | { "receive_request": { request: EntryId, hospital?: string, } } | { "withdraw_request": { request: EntryId, hospital?: string, } } | { "poll_damage": { hospitals: Array<string>, } } | { "assess_damage": { hospital: string, condition: Condition, problems?: Array<string>, surge?: boolean, note?: string, } } | { "open_site": { name: string, kind: string, location?: string, lat?: number, lon?: number, room?: PerTarp, } } | { "close_site": { name: string, } } | { "evacuate": { hospital: string, reason?: string, patients?: number, drill?: boolean, } } | { "call_off_evacuation": { hospital: string, } } | { "list_evacuee": { hospital: string, tag?: string, category: Category, name?: string, age?: number, sex?: Sex, injury?: string, mode?: Mode, } } | { "give_notice": { title: string, text?: string, } } | { "lift_notice": { title: string, } } | { "hold_review": { on: Day, minutes?: string, } } | { "add_attendee": { name: string, agency?: string, } } | { "add_finding": { text: string, went_well?: boolean, } } | { "assign_action": { text: string, owner: string, due: Day, finding?: EntryId, } } | { "reassign_action": { action: EntryId, owner: string, due: Day, } } | { "close_action": { action: EntryId, note?: string, } } | { "send_report": { report: string, hospital?: string, } } | { "diagnose": { tag: string, hospital: string, field_criteria?: string, hospital_criteria?: string, diagnosis?: string, } } | { "hold_class": { plan: string, course: string, on: Day, instructor?: string, place?: string, } } | { "add_to_roster": { class: EntryId, name: string, agency?: string, } } | { "rate_class": { plan: string, class: EntryId, scores: Array<number | null>, comment?: string, } } | { "person_left": { name: string, agency?: string, } } | { "log_exercise": { name: string, on: Day, participants?: Array<string>, note?: string, } } | { "enter_drill": Record<symbol, never> } | { "name_liaison": { hospital?: string, name: string, phone: string, email?: string, } } | { "check_kit": { plan: string, vehicle: string, found: { [key in string]: number }, } } | { "retire_kit": { vehicle: string, } } | { "read_license": { tag: string, text: string, hospital?: string,
/**
 * A person has seen what it says, and how it fits.
 */
checked?: boolean, } } | { "give_age": { tag: string, years?: number, months?: number, born?: BirthDate, estimate?: boolean, hospital?: string, } } | { "mark_feature": { tag: string, aspect: Aspect, word: string, present?: boolean, hospital?: string, } } | { "flag": { tag: string, flag: Flag, on?: boolean, hospital?: string, } } | { "withdraw_photo": { tag: string, photo: PhotoId, hospital?: string, } };

export type CommandPost = { holders: Array<Holder>,
/**
 * The usual lines, filled in or not, and then any others.
 */
postings: Array<Posted>, checklist: Array<Task>, calls: Array<RadioCall>, requests: Array<ResourceRequest>, head_counts: Array<HeadCountLine>, };

/**
 * From the best to the worst.
 */
export type Condition = "working" | "limited" | "out";

export type Considered = { is_them: boolean | null, decided: Signed | null,
/**
 * Other inquiries that this patient has been confirmed for, so that two families are not sent to one child.
 */
also_for: Array<[number, string | null]>, incident: IncidentId, incident_name: string, first_seen_at: Timestamp, patient: PatientId, label: string, name: string | null, name_from_license: boolean,
/**
 * Age, sex and description.
 */
description: string, unaccompanied: boolean,
/**
 * Never of a wound.
 */
photos: Array<Photo>,
/**
 * Where they are now, in a family's words.
 */
whereabouts: string,
/**
 * That hospital's.
 */
phone: string | null, fits: Array<string>, differs: Array<string>,
/**
 * Only the office that the plan names is ever shown someone who has this.
 */
withheld_for: string | null, };

export type Contamination = "clean" | "contaminated" | "decontaminated";

/**
 * What became of one part.
 */
export type Copied = { ok: boolean, text: string, incident: IncidentId | null, };

export type CorrectiveAction = { id: EntryId, incident: IncidentId, incident_name: string, text: string,
/**
 * The finding that it answers.
 */
finding: string | null, owner: string, due: Day, is_overdue: boolean, closing: ActionClosing | null, };

export type Counts = { immediate: number, delayed: number, minor: number, deceased: number, not_assessed: number, };

export type Course = {
/**
 * Those that have been taken.
 */
signs: Array<Sign>,
/**
 * The last findings that are not numbers, such as "refill delayed".
 */
findings: [Timestamp, string] | null,
/**
 * Their last other category, and until when.
 */
was: [Category, Timestamp] | null, };

export type CourseRule = { name: string, hours: number | null,
/**
 * With none, it does not lapse.
 */
valid_months: number | null,
/**
 * The course that this one refreshes.
 */
renews: string | null,
/**
 * Whom it is for, and what they need first.
 */
note: string, };

/**
 * What a crew adds to a patient's details, vitals and treatments, to make a patient record or a non-transport record.
 */
export type CrewRecord = { agency?: string, unit?: string, incident_number?: string, base_hospital?: string, comments?: string, written_by?: string, license?: string, };

/**
 * Why a patient was given their category, as a critique asks it.
 */
export type Criteria = { field: Array<string>, hospital: Array<string>, };

export type Critique = { today: Day, meeting: Meeting, actions: Array<CorrectiveAction>, reports: Array<ReportDue>,
/**
 * Whether a finished drill has been entered as an exercise. None for any other incident.
 */
is_exercise: boolean | null, };

export type Damage = { hospital: string,
/**
 * When it was asked, if it has not answered since.
 */
asked_at: Timestamp | null,
/**
 * None is not known, and never "no damage".
 */
assessment: Assessment | null, };

/**
 * Stored as "2026-01-31". "1/31/2026" and "1/31/26" are read too.
 */
export type Day = string;

export type Destination = { stage: Stage, hospital: string | null, hospital_source: Source | null, hospital_at: Timestamp | null,
/**
 * The unit that the patient left in, or is loaded in.
 */
unit: string | null, mode: Mode | null, requested_at: Timestamp | null, requested_unit: string | null, requested_mode: Mode | null, departed_at: Timestamp | null, eta_minutes: number | null, diverted: boolean, arrived_at: Timestamp | null, released_at: Timestamp | null, disposition: Disposition | null,
/**
 * When the request, or the departure as it now stands, was read out to Control.
 */
request_advised_at: Timestamp | null, departure_advised_at: Timestamp | null,
/**
 * Someone at the Control Facility has seen the request.
 */
request_seen: boolean,
/**
 * When the hospital acknowledged the latest news: assignment, departure, diversion or category.
 */
acknowledged_at: Timestamp | null,
/**
 * The departure plus its ETA.
 */
expected_at: Timestamp | null, hospital_category: Category | null, outcome: Outcome | null, };

export type Diagnosed = { patient: PatientId, label: string, hospital: string, injury: string | null, field_category: Category | null, hospital_category: Category | null, field_criteria: string | null, hospital_criteria: string | null, diagnosis: string | null, };

export type Directive = { title: string, text: string, is_in_force: boolean,
/**
 * When it was last given or lifted, and by whom. None for one that stands as the plan has it.
 */
changed: [Timestamp, string] | null, };

export type Directory = {
/**
 * One for every row.
 */
listings: Array<Listing>, unused_columns: Array<string>, };

export type DisasterBoard = { id: IncidentId, name: string, drill: boolean, closed: boolean, levels: Levels, notices: Array<Directive>, notifications: Array<Notifying>, damage: Array<Damage>,
/**
 * The hospitals that can be asked for an assessment, and what one may report.
 */
hospitals: Array<string>, problems: Array<string>, sites: Array<SiteCount>, site_kinds: Array<string>, evacuation: Evacuation | null, };

export type Dispatch = {
/**
 * None below the plan's smallest incident.
 */
response: Response | null, words: string | null, notify: Array<string>, channels: Array<[string, Array<string>]>, };

export type DispatchBoard = { id: IncidentId, name: string, drill: boolean, closed: boolean, location: string | null, level: string | null,
/**
 * The number that the response goes by, and whose it is.
 */
basis: string,
/**
 * The row of the plan's table for that number.
 */
response: Response | null, tally: Array<Tally>, units: Array<SentUnit>,
/**
 * The plan's disaster units, trailers and caches that have not been sent.
 */
offered: Array<SpecialUnit>, directions: Array<Posted>, channels: Array<Posted>,
/**
 * Each title, with who holds it.
 */
contacts: Array<[string, string]>, words: string, notifications: Array<Notifying>,
/**
 * The plan's rule, once it applies and until a unit has been moved up.
 */
move_up_due: string | null,
/**
 * All that dispatch has recorded, the oldest first: when, what and who.
 */
log: Array<[Timestamp, string, string]>, can_be_canceled: boolean, };

/**
 * Why a patient was not transported.
 */
export type Disposition = "released" | "refused_ama" | "refused_no_ama";

export type Drill = { scenario: string, briefing: string, played: Array<string>,
/**
 * While people do the triage.
 */
next_card: ShownCard | null, cards_left: number,
/**
 * Only once it has ended, with the cards that were not right.
 */
score: [string, Array<Marked>] | null, };

export type Due = { reports: Array<ReportDue>, actions: Array<CorrectiveAction>, };

export type Effect = "adds" | "nothing" | "faulty" | "doubtful";

/**
 * A position in a log, counted from zero.
 */
export type EntryId = [LogId, number];

export type Escalated = { to: string, at: Timestamp, note: string | null, };

export type Escalation = "agency" | "mhoac" | "region";

export type Evacuation = { incident: IncidentId, hospital: string, drill: boolean, began_at: Timestamp | null,
/**
 * Still in the building. This has the patients of other incidents who are there, too.
 */
waiting: number, on_the_way: number, arrived: number,
/**
 * Of other incidents, in the building, and with no transfer asked for.
 */
unlisted: number,
/**
 * Nobody is listed under it, so it can be called off.
 */
is_empty: boolean,
/**
 * Someone who is listed under it is still inside.
 */
is_unfinished: boolean, words: string, };

export type Exercise = { id: EntryId, name: string, on: Day,
/**
 * Hospitals, agencies and people.
 */
participants: Array<string>, note: string | null, drill: IncidentId | null, };

export type Expecting = { id: IncidentId, name: string, drill: boolean, closed: boolean, pre_alert: boolean, nature: Nature | null, location: string | null, counts: Counts, expected: number,
/**
 * When an unanswered capacity poll is due.
 */
capacity_due_at: Timestamp | null, room: HospitalRoom,
/**
 * How many patients one team of each kind takes.
 */
teams: PerTarp, bulletins: Array<[Timestamp, string]>, patients: Array<Patient>,
/**
 * Those of whom the hospital has not acknowledged the latest news, the withdrawn included.
 */
unacknowledged: Array<PatientId>,
/**
 * Once sent here, and no longer coming. They stay until the hospital acknowledges it.
 */
withdrawn: Array<[PatientId, string]>,
/**
 * Arrived without having been sent here, each with the entries to undo if the tag was mistyped.
 */
unannounced: Array<[PatientId, Array<EntryId>]>, };

export type Fallback = { facility: string,
/**
 * None until a plan is chosen, or an incident has one.
 */
plan: string | null,
/**
 * A title, and its steps.
 */
steps: Array<[string, Array<string>]>, directory: Array<PhoneLine>, };

/**
 * One thing about how someone looks or speaks. The word need not be one of those offered.
 */
export type Feature = { aspect: Aspect, word: string, };

export type Figures = { on_scene: Counts, on_the_way: number, arrived: number, released: number,
/**
 * What the open hospitals can still take. One that is over its capacity takes nothing from the others.
 */
room_left: PerTarp,
/**
 * The hospitals that were sent patients, and have acknowledged every one.
 */
told: Array<string>,
/**
 * Latitude and longitude.
 */
point: [number, number] | null,
/**
 * The town or area that `point` is of, where the scene has no coordinates.
 */
point_of: string | null, };

export type File = { name: string, file: string, };

export type Filling = "waiting" | "partly_filled" | "filled" | "refused" | "withdrawn" | "came";

export type Findings = { child?: boolean, walking?: boolean, breathing?: boolean, breathing_after_airway?: boolean, breathing_after_rescue_breaths?: boolean, respiratory_rate?: number, breathing_pace?: Pace, pulse?: boolean, capillary_refill_seconds?: number, follows_commands?: boolean, avpu?: Avpu, };

export type Flag = "unaccompanied" | "do_not_disclose";

export type FormChoice = { id: string, title: string,
/**
 * An incident of another size does not need it.
 */
in_packet: boolean, is_per_hospital: boolean,
/**
 * Each with its answer so far.
 */
questions: Array<[FormQuestion, string]>, };

export type FormList = { forms: Array<FormChoice>, logs: Array<string>, };

/**
 * What only a person can answer: a field whose value is `?id`, `?id:Yes/No` or `?id:long`. With
 * `?id={value}` the records answer it until someone does.
 */
export type FormQuestion = { id: string, text: string, choices: Array<string>, is_long: boolean, };

export type Format = "pdf" | "csv" | "xlsx" | "fhir" | "have";

export type Found = {
/**
 * Who wears exactly this tag.
 */
wearer: PatientId | null,
/**
 * Whose tag it may be: the end of theirs, a misreading of it, or one that several wear.
 */
similar: Array<PatientId>,
/**
 * Why this cannot be a tag, as after a misread scan.
 */
fault: string | null, };

export type Gap = { kind: GapKind, heading: string, patients: Array<PatientId>, tags: Array<Tag>, };

export type GapKind = "no_destination" | "not_departed" | "left_without_destination" | "not_in_morgue" | "arrival_unconfirmed" | "departure_unlogged" | "no_patient_record" | "transfer_unlogged" | "still_in_building" | "still_at_site";

export type GetBoarding = { incident: IncidentId, patients: Array<PatientId>, unit: string | null, hospital: string | null, eta_minutes: number | null, };

export type Glimpse = { id: PatientId, label: string, category: Category | null, stage: Stage, hospital: string | null, };

export type Grade = "right" | "over" | "under" | "missed";

export type GuestCode = {
/**
 * With every address that this tablet has.
 */
to_scan: string,
/**
 * With the likeliest alone.
 */
to_type: string, minutes: number, };

export type HeadCount = { at: Timestamp, counted: PerTarp,
/**
 * Those who have left each tarp since, less those who have come to it.
 */
gone_since: PerTarp,
/**
 * Counted, less the tagged and those gone since.
 */
difference: PerTarp, };

export type HeadCountLine = { at: Timestamp, counted: PerTarp, };

export type HistoryLine = { entry: EntryId, patient: PatientId | null, text: string, at: Timestamp, station: string, by: string | null, entered_late: boolean, after_closing: boolean, undone: boolean,
/**
 * Whether the station that asks may undo or restore it.
 */
correctable: boolean, };

export type Holder = { position: Position,
/**
 * The name that they gave, or else their tablet's.
 */
person: string, station: StationId, since: Timestamp, };

export type Hospital = {
/**
 * The short name, as said on the radio.
 */
name: string, full_name: string, county: string, lat: number | null, lon: number | null, helipad: boolean | null, trauma_level: number | null, pediatric_trauma_level: number | null, burn_center: boolean, children_only: boolean, zones: Array<string>, phone: string | null, out_of_area: boolean, closed: boolean,
/**
 * The capacity to assume until the hospital reports.
 */
preset: PerTarp | null, };

export type HospitalContact = { name: string,
/**
 * Someone there has its page open.
 */
is_signed_in: boolean, poll: PollState,
/**
 * Bound for it, with news that it has not acknowledged.
 */
untold: Array<PatientId>,
/**
 * No longer bound for it, which it has not acknowledged.
 */
withdrawn: Array<PatientId>,
/**
 * Still to reach it, from every incident that shares its room. A new report is of places beyond these.
 */
coming: Counts,
/**
 * It was polled or sent patients, and has not acknowledged the all clear that was sent.
 */
is_owed_all_clear: boolean, };

export type HospitalLine = { status: StatusReport | null,
/**
 * Never given, or over a day old.
 */
is_stale: boolean,
/**
 * The short name, as said on the radio.
 */
name: string, full_name: string, county: string, lat: number | null, lon: number | null, helipad: boolean | null, trauma_level: number | null, pediatric_trauma_level: number | null, burn_center: boolean, children_only: boolean, zones: Array<string>, phone: string | null, out_of_area: boolean, closed: boolean,
/**
 * The capacity to assume until the hospital reports.
 */
preset: PerTarp | null, };

export type HospitalLoad = { hospital: string,
/**
 * Immediate, Delayed and Minor, at each step of the review's `over_time`.
 */
steps: Array<[CategoryLoad, CategoryLoad, CategoryLoad]>,
/**
 * The fullest that any category has been. A later report does not erase it.
 */
peak: CategoryLoad, first_over_at: Timestamp | null, };

export type HospitalPage = { inbound: Inbound,
/**
 * Today's status has not been given.
 */
status_due: boolean,
/**
 * When an unanswered HAvBED poll is due.
 */
beds_due_at: Timestamp | null, announcements: Array<Announcement>, incidents: Array<Expecting>, status: StatusReport | null,
/**
 * Never given, or over a day old.
 */
is_stale: boolean,
/**
 * The short name, as said on the radio.
 */
name: string, full_name: string, county: string, lat: number | null, lon: number | null, helipad: boolean | null, trauma_level: number | null, pediatric_trauma_level: number | null, burn_center: boolean, children_only: boolean, zones: Array<string>, phone: string | null, out_of_area: boolean, closed: boolean,
/**
 * The capacity to assume until the hospital reports.
 */
preset: PerTarp | null, };

export type HospitalRoom = {
/**
 * None without a report or a preset: no report is not zero.
 */
reported: PerTarp | null, reported_at: Timestamp | null, source: Source | null,
/**
 * Sent since that report, from every incident of the day.
 */
used: PerTarp,
/**
 * May be below zero.
 */
remaining: PerTarp | null, status: StatusReport | null,
/**
 * By its status, or else by the plan.
 */
is_closed: boolean, travel: Travels,
/**
 * From this incident alone.
 */
sent: PerTarp,
/**
 * The short name, as said on the radio.
 */
name: string, full_name: string, county: string, lat: number | null, lon: number | null, helipad: boolean | null, trauma_level: number | null, pediatric_trauma_level: number | null, burn_center: boolean, children_only: boolean, zones: Array<string>, phone: string | null, out_of_area: boolean, closed: boolean,
/**
 * The capacity to assume until the hospital reports.
 */
preset: PerTarp | null, };

export type HospitalState = "open" | "advisory" | "closed";

export type HospitalStatus = { state: HospitalState, decontamination: boolean,
/**
 * By name. None when no surgeon is at hand.
 */
surgeon: string | null, comment: string | null, };

export type Identity = {
/**
 * A wallet can be someone else's.
 */
name_from_license: boolean,
/**
 * Withheld of the dead, as their name is.
 */
born: BirthDate | null,
/**
 * Of an infant.
 */
age_months: number | null, age_is_estimate: boolean, appearance: Array<Feature>,
/**
 * The same in words.
 */
description: string, unaccompanied: boolean, do_not_disclose: boolean,
/**
 * Oldest first, without those that were withdrawn.
 */
photos: Array<Photo>, };

export type Imported = { new: number, text: string, };

export type Inbound = {
/**
 * In order of ETA, with each load's patients together. Then those who have not left, and those who are here.
 */
patients: Array<InboundPatient>, coming: Counts, hazards: Array<[IncidentId, string]>, };

export type InboundPatient = { incident: IncidentId, patient: PatientId,
/**
 * Of their trip to this hospital.
 */
stage: Stage,
/**
 * The same for all who come in one vehicle, and for all of an incident who have no unit yet.
 */
load: string, unit: string | null,
/**
 * The hospital that is transferring them.
 */
from: string | null, departed_at: Timestamp | null, expected_at: Timestamp | null,
/**
 * The crew gave no ETA, so it is the departure plus the travel time.
 */
is_estimate: boolean, contamination: string | null, course: Course,
/**
 * Listed for this hospital's evacuation, and so no unexpected arrival.
 */
is_inpatient: boolean,
/**
 * What to undo if they are not here after all. Once more is recorded of them here, they surely are.
 */
arrival: Array<EntryId> | null, };

export type IncidentBoard = { scene: Scene,
/**
 * For the desk, which shows them beside the scene's. In a reply of their own, they could be of another moment.
 */
figures: Figures | null,
/**
 * Give this back as `since`.
 */
stamp: string,
/**
 * Or give this, to get `moves` in place of `by_priority`. The board then costs only what has changed.
 */
stamp_for_moves: string,
/**
 * Whether `changed` is everyone.
 */
whole: boolean, changed: Array<Patient>,
/**
 * Everyone who is counted, the most urgent first.
 */
by_priority: Array<PatientId>, moves: Moves | null, undone: Array<PatientId>,
/**
 * Patients whose request for a destination has not reached the Control Facility.
 */
undelivered: Array<PatientId>,
/**
 * Of any incident. They follow the records, and are not counted with them.
 */
photos_unsent: number, };

export type IncidentDesk = { contacts: Array<HospitalContact>, news: SceneNews,
/**
 * The last capacity poll.
 */
poll: Poll | null,
/**
 * Whom a new poll would ask.
 */
to_poll: Array<string>,
/**
 * Of the open hospitals that have reported, or have a preset.
 */
reported: PerTarp,
/**
 * On their way to a hospital that has not acknowledged the latest news of them.
 */
unacknowledged: Array<PatientId>, bulletins: Array<[Bulletin, Timestamp]>, escalations: Array<Escalated>, };

export type IncidentId = string;

export type IncidentsHere = {
/**
 * Those that closed before this may be at the Control Facility only.
 */
all_since: Timestamp | null, shown: Array<Summary>,
/**
 * How many closed ones are left off.
 */
more: number, };

/**
 * Who asks, and how to reach them.
 */
export type Inquirer = { name: string, relation?: string, contact: string, note?: string, };

export type Inquiries = { lines: Array<InquiryLine>,
/**
 * The offices that the plans in use name, whether or not anything has gone to them.
 */
referred_to: Array<string>, };

export type InquiryChange = { "correct": { sought: Sought, asking: Inquirer, } } | { "decide": { incident: IncidentId, patient: PatientId, is_them: boolean | null, } } | { "close": Record<symbol, never> } | { "reopen": Record<symbol, never> };

/**
 * It names no patient and no caller, so it can be kept current without each look being logged.
 */
export type InquiryLine = { number: number, at: Timestamp, name: string | null, description: string, is_closed: boolean, is_confirmed: boolean,
/**
 * Matches on which nobody has decided.
 */
to_check: number,
/**
 * Those of them that are withheld from everyone else.
 */
referred: number,
/**
 * Changes when its page would.
 */
stamp: number, };

export type InquiryPage = { number: number, recorded: Signed, closed: Signed | null, asking: Inquirer, sought: Sought, description: string,
/**
 * The confirmed one first, then the likeliest, and last those ruled out.
 */
matches: Array<Considered>, more: number, };

export type Invitation = { code: string, hours: number, };

/**
 * One position, as an incident's plan has it.
 */
export type JobAid = { position: Position, title: string, call_sign: string | null, steps: Array<string>, };

export type Keeping = {
/**
 * None keeps everything.
 */
days: number | null, dropped: number, };

export type Kit = { vehicle: string, checked_at: Timestamp, by: string,
/**
 * How many are missing of each item.
 */
short: { [key in string]: number }, next_due: Day | null, is_overdue: boolean, };

export type KitItem = { item: string, quantity: number, };

export type LastTag = { patient: PatientId, at: Timestamp,
/**
 * What to undo, if there was no such patient.
 */
entries: Array<EntryId>, };

/**
 * One of this tablet's own open incidents, of which its hosts lack something.
 */
export type LeftBehind = { id: IncidentId, name: string, patients: number, };

export type Level = { name: string, from_patients: number,
/**
 * The categories that count toward it, with those not yet assessed. Empty for everyone.
 */
counting: Array<Category>,
/**
 * Injured patients need a trauma step.
 */
trauma_step: boolean,
/**
 * What puts an Immediate first for a trauma centre.
 */
trauma_criteria: Array<string>,
/**
 * Each transported patient needs the crew's patient record.
 */
patient_records: boolean, };

export type Levels = {
/**
 * What can be declared, the lowest first. Empty under a plan with no levels.
 */
ladder: Array<string>, declared: string | null, suggested: string,
/**
 * The numbers behind `suggested`.
 */
basis: string,
/**
 * The count has risen past what was declared.
 */
is_outgrown: boolean, is_disaster: boolean,
/**
 * Every declaration, the oldest first: when, which level, and by whom.
 */
history: Array<[Timestamp, string, string]>, };

export type Liaison = {
/**
 * None for the Control Facility.
 */
hospital: string | null, facility: string,
/**
 * These are None until someone is named.
 */
name: string | null, phone: string | null, email: string | null, since: Timestamp | null, };

export type License = {
/**
 * First, middle and family, in the card's capitals.
 */
name: string, born: BirthDate, age: number,
/**
 * None where the card does not say.
 */
sex: Sex | null,
/**
 * The scanner dropped the separators, so where each name ends was worked out.
 */
is_pieced: boolean,
/**
 * Why it may be someone else's.
 */
misfit: string | null, };

export type Link = { state: LinkState,
/**
 * Records on this tablet that the Control Facility is not known to hold.
 */
waiting: number,
/**
 * Those of them that no other tablet is known to hold either.
 */
only_here: number,
/**
 * Records made as another agency's guest, which are still on this tablet alone.
 */
for_hosts: number,
/**
 * How many tablets this one is linked with just now.
 */
nearby: number, reached_at: Timestamp | null,
/**
 * Why there is no link, when it is more than being out of reach.
 */
trouble: string | null, address: string | null,
/**
 * The neighbouring Control Facility that this tablet has failed over to, while its own is out of reach.
 */
stand_in: string | null, };

export type LinkState = "unenrolled" | "unlinked" | "linked";

/**
 * None is what the file does not say.
 */
export type Listing = { name: string, lat: number | null, lon: number | null, trauma_level: number | null, pediatric_trauma_level: number | null, helipad: boolean | null, open: boolean | null, short_name: string | null, county: string | null, city: string | null, phone: string | null, kind: string | null, emergency: boolean | null,
/**
 * Values that could not be read, each naming its row.
 */
doubts?: Array<string>, };

/**
 * All categories together.
 */
export type Load = { hospital: string,
/**
 * At each step of `over_time`: patients sent so far, and the most that it had said that it could take.
 */
steps: Array<[number, number | null]>, };

/**
 * One station's log for one launch and one scope.
 */
export type LogId = string;

export type Looked = { "here": string } | { "missing": string };

export type MailSecurity = "starttls" | "tls" | "none";

export type MailServer = { host: string, port: number, security: MailSecurity, from: string, user: string | null,
/**
 * Never given back. None keeps the one that is stored, for the same server and user.
 */
password: string | null, };

export type Marked = { card: ShownCard, given: Category | null, expected: Category, reason: string, grade: Grade, };

export type Measure = { name: string,
/**
 * None where it has not happened, or the clocks make nonsense of it.
 */
seconds: number | null, time: string, note: string, };

export type Meeting = { on: Day | null, minutes: string | null, attendees: Array<Attendee>, findings: Array<ReviewFinding>, };

export type Mental = "alert" | "appropriate_for_age" | "follows_commands" | "fails_commands";

export type Message = { id: EntryId, at: Timestamp, from: string, to: string,
/**
 * Where an answer goes.
 */
reply_to: string,
/**
 * The person, or their tablet.
 */
by: string, text: string,
/**
 * When it first reached a screen of those whom it is for.
 */
delivered_at: Timestamp | null,
/**
 * Who has said that they read it, and when.
 */
read_by: Array<[string, Timestamp]>,
/**
 * It is for this reader, who has not said so.
 */
is_unread: boolean, };

export type Mode = "ground" | "air";

export type MorgueLine = { patient: PatientId, name: string | null, };

/**
 * Take out each that is named. Then put back those who are `placed`, in turn.
 */
export type Moves = {
/**
 * Each with the patient just before them, who is None for the first of all.
 */
placed: Array<[PatientId, PatientId | null]>,
/**
 * Those who are no longer counted under that id.
 */
gone: Array<PatientId>, };

export type Nature = "trauma" | "medical" | "hazmat";

export type NearbyStatus = { is_on: boolean,
/**
 * For another tablet to scan or type. None while this one is on no network.
 */
address: string | null, linked: Array<string>, troubles: Array<string>, };

export type Need = { id: EntryId, incident: IncidentId, incident_name: string, drill: boolean,
/**
 * "Scene", "Control" or a hospital.
 */
asker: string, hospital: string | null, is_scenes: boolean, by: string, at: Timestamp, kind: Resource, item: string, note: string | null,
/**
 * Zero for something that came unasked.
 */
asked: number, sent: number, came: number, came_at: Timestamp | null,
/**
 * What someone has still to find.
 */
to_find: number,
/**
 * What the asker still waits for, found or not.
 */
to_come: number,
/**
 * Who has it now: their place in the chain, and their name.
 */
step: number, with: string,
/**
 * Whom they can pass it to.
 */
next: string | null, state: Filling,
/**
 * The state, with its numbers.
 */
words: string, answered_at: Timestamp | null,
/**
 * Each answer: when, what and who.
 */
trail: Array<[Timestamp, string, string]>, };

export type NeighbourInTouch = { in_touch: boolean, trouble: string | null, station: StationId, name: string, address: string, unlinked: boolean, };

export type Network = { hospitals: Array<HospitalLine>, bed_poll: BedPoll | null, announcements: Array<Announcement>,
/**
 * What to do when this system is down: a title, and its steps.
 */
backup: Array<[string, Array<string>]>, };

export type NextStep = "triage" | "move" | "ready" | "request" | "depart" | "crew_record";

export type Notifier = "dispatch" | "control";

export type Notifying = { who: string,
/**
 * Whose duty it is. None for someone whom the plan does not ask for just now.
 */
duty: Notifier | null,
/**
 * When they were first told, and by whom.
 */
told: [Timestamp, string] | null, note: string | null, };

export type Offered = { is_here: boolean, summary: Summary,
/**
 * When it was worked. Widen a window to this, to take it.
 */
worked: Span, };

export type OpenSituation = { figures: Figures, level: string | null, hospitals: Array<HospitalRoom>,
/**
 * Hospitals that have closed with patients still to reach them.
 */
closed_ahead: Array<string>, escalations: Array<Escalated>, id: IncidentId,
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
counts: Counts, total: number, on_scene: number, transported: number, awaiting_answer: number,
/**
 * Requests that nobody at the Control Facility has seen.
 */
unseen: Array<PatientId>, pre_alert: boolean, };

export type Order = {
/**
 * A name or an id. Only `open_incident` and the Control Facility's commands about tablets can do without.
 */
incident?: string,
/**
 * When it happened, for something entered late.
 */
at?: Timestamp,
/**
 * The person at a tablet, as they named themselves. A signed-in account overrides it.
 */
by?: string, command: Command, };

export type OutboxLine = { id: string, recipient: string, subject: string, queued_at: Timestamp, sent_at: Timestamp | null,
/**
 * It will be tried, or tried again.
 */
is_waiting: boolean, failure: string | null, };

/**
 * What became of a patient at the hospital.
 */
export type Outcome = "emergency" | "surgery" | "icu" | "ward" | "discharged" | "transferred" | "died";

export type Overview = { definition: string, by_stage: Array<[string, Counts]>,
/**
 * Patients on scene, at even steps of time.
 */
over_time: Array<[Timestamp, Counts]>, };

/**
 * Breathing as judged against the plan's limits, by someone with no time to count.
 */
export type Pace = "slow" | "within" | "fast";

export type Paired = {
/**
 * The incident that this tablet is now a guest in.
 */
guest_in: IncidentId | null, text: string, };

/**
 * What is known of an incident. In a fact, an absent field is unchanged.
 */
export type Particulars = { name: string | null, nature: Nature | null, location: string | null, lat: number | null, lon: number | null, zone: string | null,
/**
 * How many patients there are thought to be, before they are all counted.
 */
estimate: number | null,
/**
 * Only a warning so far.
 */
pre_alert: boolean | null, };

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
category: Category | "not_assessed",
/**
 * As someone judged by eye. An age outranks it.
 */
looks_like_child: boolean | null,
/**
 * By their age against the plan's, or else by their look. It says which guide and which pediatric rules apply.
 */
counts_as_child: boolean | null, identity?: Identity, first_seen_at: Timestamp, area: Area | null, area_since: Timestamp | null, stays: Array<Stay>,
/**
 * When a living patient on scene was last looked at, and should be again.
 */
looked_at: Timestamp | null, look_due_at: Timestamp | null, tourniquet_at: Timestamp | null,
/**
 * The plan wants a fresh tag on a patient who has improved.
 */
new_tag_due: boolean, has_record: boolean,
/**
 * The tarp, or the morgue, where a patient of this category belongs.
 */
own_area: Area | null,
/**
 * Where a patient on scene is counted: where they were logged, or else where they belong.
 */
held_at: Area | null,
/**
 * The tarp that they are shown on. Those who are ready stay with their category.
 */
tarp: Area | null,
/**
 * They belong on a tarp, and have not been logged anywhere yet.
 */
is_awaited: boolean,
/**
 * A trip onward from the hospital where they are, which has not begun.
 */
transfer: Destination | null,
/**
 * The trips before a transfer, oldest first.
 */
earlier_trips: Array<Destination>,
/**
 * Departed, or arrived.
 */
has_left: boolean,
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
awaiting_answer: boolean,
/**
 * The scene has asked for that destination, and nobody has read the request out on the radio.
 */
request_unspoken: boolean, next_step: NextStep | null, disputes: Array<AlertCause>,
/**
 * Everything recorded of them was undone. They are not counted, but their history can restore them.
 */
undone: boolean, age?: number, sex?: Sex, name?: string, injury?: string, burn?: boolean, family?: string, contamination?: Contamination,
/**
 * As entered: the plans do not give their schemes.
 */
trauma_step?: string,
/**
 * The plan's trauma-centre criteria that the patient meets.
 */
criteria?: Array<string>,
/**
 * Where the patient was found.
 */
found_at?: string, stage: Stage, hospital: string | null, hospital_source: Source | null, hospital_at: Timestamp | null,
/**
 * The unit that the patient left in, or is loaded in.
 */
unit: string | null, mode: Mode | null, requested_at: Timestamp | null, requested_unit: string | null, requested_mode: Mode | null, departed_at: Timestamp | null, eta_minutes: number | null, diverted: boolean, arrived_at: Timestamp | null, released_at: Timestamp | null, disposition: Disposition | null,
/**
 * When the request, or the departure as it now stands, was read out to Control.
 */
request_advised_at: Timestamp | null, departure_advised_at: Timestamp | null,
/**
 * Someone at the Control Facility has seen the request.
 */
request_seen: boolean,
/**
 * When the hospital acknowledged the latest news: assignment, departure, diversion or category.
 */
acknowledged_at: Timestamp | null,
/**
 * The departure plus its ETA.
 */
expected_at: Timestamp | null, hospital_category: Category | null, outcome: Outcome | null, };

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

export type PhoneLine = { name: string, full_name: string, county: string, phone: string | null, };

export type Photo = { id: PhotoId, of: PhotoOf, at: Timestamp,
/**
 * It is not shown or sent, but is kept until it is withdrawn, since it may be restored.
 */
undone: boolean, };

/**
 * The start of a photo's BLAKE3 hash. It cannot be compressed, so more would hold up the entries on a slow link.
 */
export type PhotoId = string;

export type PhotoOf = "patient" | "wound" | "tag" | "belongings";

export type PlanChoice = { id: string, name: string, source: string, dated: string, hospitals: number, built_in: boolean, has_dispatch: boolean, };

export type Poll = { asked_at: Timestamp, due_at: Timestamp, answered: Array<string>, silent: Array<string>, };

export type PollState = "not_asked" | "unseen" | "seen" | "answered";

export type Position = "branch_director" | "group_supervisor" | "triage" | "triage_team" | "treatment" | "treatment_area" | "loading" | "medcomm" | "transportation" | "ground_ambulance" | "air_ambulance" | "staging" | "morgue" | "supply" | "incident_commander";

export type Posted = { kind: Posting, name: string,
/**
 * Empty until someone fills it in.
 */
value: string,
/**
 * What the plan offers for it.
 */
choices: Array<string>, };

/**
 * What is written on the command board. A label asks for the value.
 */
export type Posting = "location" | "channel" | "helispot" | "contact";

export type Preview = { verdicts: Array<Verdict>, summary: string, };

export type Progress = "on_the_way" | "arrived" | "canceled";

export type Proposal = { patient: PatientId, tags: Array<Tag>,
/**
 * None where no room is left.
 */
hospital: string | null,
/**
 * One sentence, with no full stop.
 */
reasons: Array<string>,
/**
 * The hospital that they have now, when another has been asked for or it has closed.
 */
was: string | null, };

export type Proposals = {
/**
 * The most urgent first.
 */
proposals: Array<Proposal>,
/**
 * Says so when room has run out, or is only far away.
 */
shortage: string | null, ways_out: Array<string>, };

export type Question = {
/**
 * The finding that is missing.
 */
finding: string, text: string,
/**
 * Each answer, with all the findings as they would then stand.
 */
answers: Array<[string, Findings]>, };

export type RadioCall = { call: Call, title: string, words: string,
/**
 * Whom a request or a departure is about.
 */
patients: Array<PatientId>,
/**
 * When someone marked "Control advised".
 */
advised_at: Timestamp | null, };

export type Readiness = { plan: string, today: Day, overdue: Array<string>, courses: Array<CourseRule>, evaluation: Array<string>, classes: Array<Class>, trained: Array<Trained>, exercises: Array<Exercise>, liaisons: Array<Liaison>, kit: Array<KitItem>, kits: Array<Kit>, };

/**
 * Given only once the entries are durable.
 */
export type Receipt = { incident: IncidentId | null,
/**
 * What to undo, to take the command back.
 */
entries: Array<EntryId>, undoable: boolean, patients: Array<PatientId>,
/**
 * The first of them, in words, for a screen that has no board.
 */
called: string | null, text: string, at: Timestamp, };

export type RecipientLine = { id: string, address: string, hospital: string | null, };

export type Reckoning = {
/**
 * Living patients who are still on scene, or who left for nobody knows where.
 */
unaccounted: number,
/**
 * The gravest first. Empty ones are left out.
 */
gaps: Array<Gap>,
/**
 * People whom the last head count found, but who had no record then.
 */
uncounted: string | null,
/**
 * What the plan asks for afterwards.
 */
follow_up: Array<string>, verdict: string, is_settled: boolean,
/**
 * For the button that closes the incident.
 */
closing: string, };

export type Remedy = { label: string, command: Command, };

/**
 * The picture at one moment, without names.
 */
export type Replay = { summary: Summary, patients: Array<Glimpse>, hospitals: Array<HospitalRoom>,
/**
 * The latest first.
 */
lines: Array<[string | null, HistoryLine]>, };

/**
 * The reply to each request, by name. It exists to be turned into TypeScript.
 */
export type Replies = { act: Receipt, tap: [Receipt, Board | null], board: Board, wake: null, notes: { [key in string]: string }, remember: null, secure_notes: null, read_time: Timestamp, find: Found, search: Array<PatientId>, guide: Advice, care: Care, patient_page: [Course, Care, Array<HistoryLine>], last_tags: Array<LastTag>, history: Array<HistoryLine>, morgue: Array<MorgueLine>, incidents: Array<Summary>, find_incidents: IncidentsHere, fetch_old: null, positions: Array<[Position, string]>, job_aids: Array<JobAid>, command_post: CommandPost, tarp_findings: Array<TarpFinding>, overview: Overview, reconciliation: Reckoning, activity: Array<HistoryLine>, transport: Transport, boarding: Boarding, trip_check: TripCheck, unit_name: UnitNaming, review: Review, loads: Array<HospitalLoad>, replay: Replay | null, proposals: Proposals, control_desk: IncidentDesk, requests: RequestQueue, cautions: Array<[string, string]>, addressees: Array<[string, string]>, messages: Array<Message>, control_log: Array<HistoryLine>, network: Network, receiving: HospitalPage, worksheet: PerTarp, dispatch: Dispatch, situations: Array<OpenSituation>, whereabouts: Array<Whereabouts>, audit: Array<AuditLine>, alarms: Alarms, acknowledge_alarm: null, callouts: Callouts, set_up_callouts: string | null, test_callout: null, fallback: Fallback, choose_plan: null, dispatch_boards: Array<DispatchBoard>, sent_units: Array<SentUnit>, needs: Array<Need>, disaster: DisasterBoard, disasters: Array<DisasterBoard>, sites: Array<Site>, critique: Critique, diagnoses: [Criteria, Array<Diagnosed>], due: Due, readiness: Readiness | null, liaisons: Array<Liaison>, plans: Array<PlanChoice>, load_plan: null, read_directory: Array<Listing>, read_whole_directory: Directory, accept_hospitals: null, scenarios: Array<ScenarioChoice>, drill: Drill | null, drill_cards: File, drill_tags: File, forms: FormList, export: File, import_sheet: Preview, import_have: Preview, invite: Invitation, invite_neighbour: Invitation, tablets: Array<TabletInTouch>, keeping: Keeping, keep_for: null, fetch_dropped: null, nearby: NearbyStatus, set_nearby: null, hosts: Array<[StationId, string]>, left_behind: Array<LeftBehind>, visit: null, bring_patients: Receipt, export_bundle: string, import_bundle: Imported, frames: Array<string>, import_frames: Imported | null, write_radio: Array<string>, copy_radio: Array<Copied>, license: License, take_photo: Receipt, photo: Looked, seek: Candidates, inquiries: Inquiries, inquiry: InquiryPage, inquire: number, change_inquiry: null, wait: number, enrol: string, move_tablet: string, link_neighbour: string, stations: Array<StationStatus>, find_at_control: Array<Offered>, pair: Paired, guest_code: GuestCode, };

/**
 * What the caller said, and what the dispatcher has chosen.
 */
export type Report = { victims?: number, mass_transport?: boolean, units?: string, problem?: string, location?: string, incident?: string, response_channel?: string, tactical_channel?: string, };

export type ReportDue = { incident: IncidentId, incident_name: string, report: string,
/**
 * The hospital that owes it, if one does.
 */
hospital: string | null,
/**
 * It is met by holding the review, and not by sending anything.
 */
is_review: boolean,
/**
 * None with no deadline, and until the incident is closed.
 */
due_at: Timestamp | null, is_overdue: boolean,
/**
 * When it was recorded as done, and by whom.
 */
done: [Timestamp, string] | null, };

export type Request = { "act": {
/**
 * A name or an id. Only `open_incident` and the Control Facility's commands about tablets can do without.
 */
incident?: string,
/**
 * When it happened, for something entered late.
 */
at?: Timestamp,
/**
 * The person at a tablet, as they named themselves. A signed-in account overrides it.
 */
by?: string, command: Command, } } | { "tap": { order: Order, incident: IncidentId | null, since: string | null, } } | { "board": { incident: IncidentId | null, since: string | null, } } | { "wake": Record<symbol, never> } | { "notes": Record<symbol, never> } | { "remember": { name: string, value: string | null, } } | { "secure_notes": Record<symbol, never> } | { "read_time": { text: string, zone: string | null, } } | { "find": { incident: IncidentId, text: string, } } | { "search": { incident: IncidentId, text: string, } } | { "guide": { incident: IncidentId, findings: Findings, } } | { "care": { incident: IncidentId, patient: PatientId, } } | { "patient_page": { incident: IncidentId, patient: PatientId, } } | { "last_tags": { incident: IncidentId, } } | { "history": { incident: IncidentId, patient: PatientId, } } | { "morgue": { incident: IncidentId, } } | { "incidents": Record<symbol, never> } | { "find_incidents": { text: string, most: number, } } | { "fetch_old": { worked: Span | null, } } | { "positions": Record<symbol, never> } | { "job_aids": { incident: IncidentId, } } | { "command_post": { incident: IncidentId, } } | { "tarp_findings": { incident: IncidentId,
/**
 * A count that has not been logged. With none, it is the last one that was.
 */
heads: PerTarp | null, } } | { "overview": { incident: IncidentId, } } | { "reconciliation": { incident: IncidentId, } } | { "activity": { incident: IncidentId, person: string | null, } } | { "transport": { incident: IncidentId, } } | { "boarding": { incident: IncidentId, patients: Array<PatientId>, unit: string | null, hospital: string | null, eta_minutes: number | null, } } | { "trip_check": GetBoarding } | { "unit_name": { incident: IncidentId, unit: string, agency: string | null, } } | { "review": { incident: IncidentId, } } | { "loads": { incident: IncidentId, } } | { "replay": { incident: IncidentId, at: Timestamp, } } | { "proposals": { incident: IncidentId, } } | { "control_desk": { incident: IncidentId, } } | { "requests": { incident: IncidentId, } } | { "cautions": { incident: IncidentId, patients: Array<PatientId>, } } | { "addressees": { incident: IncidentId, } } | { "messages": { incident: IncidentId, } } | { "control_log": { incident: IncidentId, } } | { "network": { plan: string, } } | { "receiving": Record<symbol, never> } | { "worksheet": { incident: IncidentId, teams: PerTarp, } } | { "dispatch": { plan: string, report: Report, } } | { "situations": Record<symbol, never> } | { "whereabouts": { text: string, } } | { "audit": Record<symbol, never> } | { "alarms": Record<symbol, never> } | { "acknowledge_alarm": { keys: Array<string>, } } | { "callouts": Record<symbol, never> } | { "set_up_callouts": { change: SetupChange, } } | { "test_callout": { recipient: string, } } | { "fallback": Record<symbol, never> } | { "choose_plan": { plan: string, } } | { "dispatch_boards": Record<symbol, never> } | { "sent_units": { incident: IncidentId, } } | { "needs": { incident: IncidentId | null, } } | { "disaster": { incident: IncidentId, } } | { "disasters": Record<symbol, never> } | { "sites": { incident: IncidentId, } } | { "critique": { incident: IncidentId, } } | { "diagnoses": { incident: IncidentId, } } | { "due": Record<symbol, never> } | { "readiness": { plan: string | null, } } | { "liaisons": Record<symbol, never> } | { "plans": Record<symbol, never> } | { "load_plan": { file: Array<number>, } } | { "read_directory": { file: string, } } | { "read_whole_directory": { file: string, } } | { "accept_hospitals": { plan: string, hospitals: Array<Hospital>, } } | { "scenarios": Record<symbol, never> } | { "drill": { incident: IncidentId, } } | { "drill_cards": { scenario: string, } } | { "drill_tags": { first: string, count: number, } } | { "forms": { incident: IncidentId, hospital: string | null, } } | { "export": { incident?: IncidentId,
/**
 * Serves in place of an incident, for blank forms, those of readiness, and EDXL-HAVE.
 */
plan?: string,
/**
 * A form's id, a log's name, or "packet".
 */
form: string, format: Format,
/**
 * Only this hospital's patients.
 */
hospital?: string, blank?: boolean, } } | { "import_sheet": { incident: IncidentId, file: string, apply: boolean, by: string | null, } } | { "import_have": { file: string, apply: boolean, } } | { "invite": { url: string, name: string | null, } } | { "invite_neighbour": { url: string, } } | { "tablets": Record<symbol, never> } | { "keeping": Record<symbol, never> } | { "keep_for": { days: number | null, } } | { "fetch_dropped": Record<symbol, never> } | { "nearby": Record<symbol, never> } | { "set_nearby": { on: boolean, } } | { "hosts": Record<symbol, never> } | { "left_behind": { incident: IncidentId, } } | { "visit": { host: StationId | null, } } | { "bring_patients": { from: IncidentId, to: IncidentId, by: string | null, } } | { "export_bundle": { incident: IncidentId | null, } } | { "import_bundle": { file: string, } } | { "frames": { incident: IncidentId, } } | { "import_frames": { frames: Array<string>, } } | { "write_radio": { incident: IncidentId, by: string | null, } } | { "copy_radio": { text: string, } } | { "license": { text: string,
/**
 * Whose it is taken to be.
 */
of: [IncidentId, PatientId] | null, } } | { "take_photo": { incident: IncidentId, tag: string, of: PhotoOf,
/**
 * A JPEG or a PNG.
 */
file: string, by: string | null, } } | { "photo": { incident: IncidentId, patient: PatientId, photo: PhotoId, by: string | null, } } | { "seek": { sought: Sought,
/**
 * Not only in the last two weeks.
 */
any_time: boolean | null, } } | { "inquiries": Record<symbol, never> } | { "inquiry": { number: number, } } | { "inquire": { sought: Sought, asking: Inquirer, } } | { "change_inquiry": { number: number, change: InquiryChange, } } | { "wait": { changes: number, } } | { "enrol": { code: string,
/**
 * Sets the switch for nearby sync too.
 */
nearby: boolean | null, } } | { "move_tablet": { code: string, } } | { "link_neighbour": { code: string, url: string, } } | { "stations": { incident: IncidentId | null, } } | { "find_at_control": { text: string, } } | { "pair": { code: string, name: string | null, } } | { "guest_code": { incident: IncidentId, by: string | null, } };

export type RequestQueue = {
/**
 * The most urgent load first, and then the longest wait. Each load's patients are together.
 */
requests: Array<Asking>, shortage: string | null, ways_out: Array<string>, };

export type Resource = "units" | "supplies" | "staff";

export type ResourceRequest = { id: EntryId, kind: Resource, item: string,
/**
 * Zero for something that came unasked.
 */
asked: number, at: Timestamp, came: number, came_at: Timestamp | null, outstanding: number, };

export type Response = { from_victims: number, ambulances: number, helicopters: number, supervisors: number, agency_staff: number, disaster_units: number, notes: Array<string>, };

/**
 * What becomes of the part of a request that an answer does not fill.
 */
export type Rest = "kept" | "passed_up" | "refused";

export type Review = {
/**
 * Patients on scene, at even steps from the start to the end.
 */
over_time: Array<[Timestamp, Counts]>, measures: Array<Measure>, loads: Array<Load>,
/**
 * For each category given in the field, what the hospitals made of those patients.
 */
triage: Array<[Category, Counts]>, triage_in_words: string, verdict: string, is_called_for: boolean, };

export type ReviewFinding = { id: EntryId, text: string, went_well: boolean, };

export type Role = "tablet" | "control";

export type ScenarioChoice = { id: string, title: string, };

export type Scene = { tarps: Tarps, hospitals: Array<HospitalRoom>, alerts: Array<Alert>,
/**
 * What the plan asks for, and has not had.
 */
reminders: Array<Alert>, level: Level | null, ribbons_first: boolean,
/**
 * Whom the scene calls for destinations.
 */
controller: string,
/**
 * The words that ask for the destinations still owed.
 */
request_call: RadioCall | null, loading_order: Array<PatientId>, sharing: Sharing | null,
/**
 * A drill with patient cards.
 */
is_scripted: boolean, id: IncidentId,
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
counts: Counts, total: number, on_scene: number, transported: number, awaiting_answer: number,
/**
 * Requests that nobody at the Control Facility has seen.
 */
unseen: Array<PatientId>, pre_alert: boolean, };

export type SceneNews = { hazards: string | null,
/**
 * What it has asked for, and not had.
 */
wanted: Array<ResourceRequest>,
/**
 * Its estimates, notes, head counts, postings and requests, oldest first.
 */
lines: Array<HistoryLine>, };

export type Score = { question: string,
/**
 * How many gave it 1, 2, 3, 4 and 5.
 */
given: [number, number, number, number, number],
/**
 * Such as "4.5". None where nobody scored it.
 */
mean: string | null, };

export type SentUnit = { id: EntryId, unit: string, asset: Asset, mode: Mode | null, agency: string | null, at: Timestamp, by: string, expected_at: Timestamp | null, progress: Progress,
/**
 * When it arrived, or was canceled.
 */
ended_at: Timestamp | null, request: EntryId | null, };

export type SetupChange = { "mail": MailServer } | { "repeats": { minutes: number, link: string | null, } } | { "add": { address: string, hospital: string | null, } } | { "remove": { id: string, } };

export type Sex = "female" | "male" | "other" | "unknown";

/**
 * The same at both facilities.
 */
export type Sharing = { in_control: StationId,
/**
 * Each with its name.
 */
facilities: Array<[StationId, string]>, };

export type ShownCard = { tag: string, looks: string, signs: string, };

export type Sign = { name: string, value: string, at: Timestamp, before: [Trend, string] | null, };

export type Signed = { by: string, at: Timestamp, };

export type Site = { name: string, kind: string, location: string | null, opened_at: Timestamp, is_closed: boolean,
/**
 * The most urgent first.
 */
coming: Array<PatientId>, here: Array<PatientId>,
/**
 * Sent on, discharged or dead.
 */
gone: number, };

export type SiteCount = { name: string, kind: string, location: string | null, is_closed: boolean, coming: number, here: number, gone: number, };

export type Snag = { "left_in_unit": Array<PatientId> } | "two_hospitals";

export type Sought = {
/**
 * In any order, or a tag.
 */
name?: string, age?: number, born?: BirthDate, sex?: Sex, appearance: Array<Feature>, };

/**
 * On whose word a hospital, or its capacity, is shown.
 */
export type Source = "arrival" | "departure" | "control" | "radio" | "plan";

/**
 * From one time to another, on one clock.
 */
export type Span = { first: Timestamp, last: Timestamp, };

/**
 * A disaster unit, a trailer or a cache.
 */
export type SpecialUnit = { name: string, kind: Asset,
/**
 * Where it is kept, and how it is sent.
 */
note: string, };

export type Stage = "on_scene" | "departed" | "arrived" | "released";

export type StagingTime = { time_in: Timestamp, time_out: Timestamp | null, };

/**
 * A station's Ed25519 public key.
 */
export type StationId = string;

export type StationStatus = { station: StationId, name: string, is_this_one: boolean, is_control: boolean, guest_of: string | null, revoked: boolean, in_touch: boolean, heard_at: Timestamp | null,
/**
 * How it was heard, in words.
 */
way: string | null,
/**
 * Of this station's. Zero when they agree, and None when it has not been measured.
 */
clock_ahead_seconds: number | null,
/**
 * Records on it that had not reached the Control Facility when it was last heard.
 */
waiting: number | null,
/**
 * Records by it that this tablet holds, and the Control Facility is not known to.
 */
waiting_here: number, };

export type Status = "open" | "closed";

export type StatusReport = { at: Timestamp, by: string | null, state: HospitalState, decontamination: boolean,
/**
 * By name. None when no surgeon is at hand.
 */
surgeon: string | null, comment: string | null, };

export type Stay = { area: Area, on: Timestamp, off: Timestamp | null, };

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
counts: Counts, total: number, on_scene: number, transported: number, awaiting_answer: number,
/**
 * Requests that nobody at the Control Facility has seen.
 */
unseen: Array<PatientId>, pre_alert: boolean, };

export type TabletInTouch = { heard_at: Timestamp | null, id: StationId, name: string, enrolled_at: Timestamp, revoked: boolean,
/**
 * For a guest: which incident, and who admitted it.
 */
guest_of: string | null, admitted_to: Array<IncidentId>,
/**
 * What it wrote after it was revoked. None of this is in the picture until the Control Facility accepts it.
 */
held: Array<HistoryLine>, };

/**
 * A whole tag, without case, spaces or dashes. It is text: leading zeros count.
 */
export type Tag = string;

export type Tally = { asset: Asset, planned: number, sent: number, short: number, };

export type TarpFinding = { tarp: Category,
/**
 * Such as "2 have no tag".
 */
words: string,
/**
 * Someone must look into it. A patient who is still on the way to the tarp is not missing.
 */
is_amiss: boolean, };

export type Tarps = {
/**
 * Patients on scene who lie on each tarp, or who belong there and have not been logged anywhere else.
 */
tagged: PerTarp, head_count: HeadCount | null, };

export type Task = { text: string, done_at: Timestamp | null, };

/**
 * Milliseconds since 1970 by some station's clock. It has no order on purpose: field clocks are wrong.
 */
export type Timestamp = number;

/**
 * One person's standing in one course, with its refreshers.
 */
export type Trained = { name: string, agency: string | null, course: string, last_on: Day, valid_until: Day | null, is_overdue: boolean, };

export type Transport = { units: Array<Unit>,
/**
 * In the order logged.
 */
trips: Array<Trip>, };

export type Travel = { minutes: number,
/**
 * None when a person gave the time, which then stands alone.
 */
miles: number | null, };

export type Travels = { ground: Travel | null, air: Travel | null, };

export type Treatment = "tourniquet" | "tourniquets_off" | "bleeding_control" | "airway" | "oxygen" | "chest_seal" | "decompression" | "iv" | "c_spine" | "splint" | "medication" | "other" | "none_indicated";

export type Trend = "up" | "down" | "steady";

export type Trip = { unit: string, mode: Mode, hospital: string | null, diverted: boolean, departed_at: Timestamp, eta_minutes: number | null, patients: Array<PatientId>, call: RadioCall, };

export type TripCheck = { snag: Snag | null,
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
caution: string | null, call: RadioCall | null, };

export type Unit = { name: string, mode: Mode, agency: string | null,
/**
 * Such as ALS, BLS or bus.
 */
kind: string | null, state: UnitState, since: Timestamp,
/**
 * Each time that it was in staging.
 */
visits: Array<StagingTime>, loaded: Array<PatientId>, };

export type UnitNaming = {
/**
 * What it would be called.
 */
name: string,
/**
 * Known units that may be meant.
 */
offered: Array<string>, };

export type UnitState = "staged" | "working" | "departed";

/**
 * What becomes of one row, or one hospital.
 */
export type Verdict = { place: string, effect: Effect, text: string, };

/**
 * One look at a patient. Whatever was not taken is absent.
 */
export type Vitals = { respirations?: number, pulse?: number, systolic?: number, diastolic?: number, spo2?: number, gcs?: number, refill_delayed?: boolean, mental?: Mental,
/**
 * "patent", or what else was found.
 */
airway?: string,
/**
 * "normal", or what else was found.
 */
skin?: string, };

/**
 * Who went where, for a family that asks.
 */
export type Whereabouts = { incident: string, label: string, name: string | null, age: number | null, sex: Sex | null, stage: Stage, hospital: string | null, };
