//! Stations without disks or links.

use std::sync::{Arc, LazyLock};

use serde_json::{Value, json};
use tarpline_domain::{
    command::entries, command::order, command_post::board, control::desk, incident::overview, incident::reconciliation,
    incident::scene, proposal, review::history, review::logs, stations::enrollment, stations::tablets,
    transport::trips, treatment::morgue, treatment::record, *,
};

#[path = "archive/twin.rs"]
mod twin;

use twin::{Twin, in_words};

pub const CONTROL: StationId = StationId([1; 32]);
pub static PLANS: LazyLock<Vec<Arc<Plan>>> = LazyLock::new(|| Plan::built_in().unwrap());

pub struct Station {
    pub id: StationId,
    pub picture: Picture,
    pub entries: Vec<LoggedEntry>,
    pub clock: i64,
    /// For what is entered late.
    pub at: Option<Timestamp>,
    pub launch: u8,
    pub incident: Option<String>,
    pub person: Option<String>,
    /// So every story also shows that archiving changes nothing.
    pub twin: Twin,
}

impl Station {
    pub fn new(number: u8) -> Self {
        let picture = Picture::new(Some(CONTROL));
        let incident = Some("Harbor".to_owned());
        Self {
            id: StationId([number; 32]),
            picture,
            entries: Vec::new(),
            clock: 1_780_000_000_000,
            at: None,
            launch: 0,
            incident,
            person: None,
            twin: Twin::new(),
        }
    }

    pub fn try_to(&mut self, action: &str, fields: Value) -> Result<Vec<EntryId>, Refusal> {
        self.command(serde_json::from_value(json!({ action: fields })).unwrap())
    }

    pub fn command(&mut self, command: Command) -> Result<Vec<EntryId>, Refusal> {
        let mut random = [self.id.0[0]; 16];
        random[1..5].copy_from_slice(&(self.entries.len() as u32).to_le_bytes());
        let order = Order { incident: self.incident.clone(), at: self.at, by: None, command };
        let context = Context { station: self.id, random, plans: &PLANS, person: self.person.as_deref() };
        let decide = |picture| order::decide(picture, order.clone(), &context, Timestamp(self.clock));
        let decision = decide(&self.picture);
        if self.twin.mirrors(&self.picture) {
            assert_eq!(in_words(&decide(&self.twin.picture)), in_words(&decision));
        }
        let decision = decision?;
        Ok(self.write(decision.drafts))
    }

    /// Entries go through their stored form, as they do on a real station.
    pub fn write(&mut self, drafts: Vec<Draft>) -> Vec<EntryId> {
        self.clock += 1000;
        let authorship =
            Authorship { station: self.id, now: Timestamp(self.clock), at: self.at, by: self.person.clone() };
        let decision = Decision { incident: None, drafts };
        let day =
            archive::putting::are_reports(&decision).then_some(self.at.map_or(self.clock, |at| at.0) / (24 * HOUR));
        let mut placed = entries::entries_for(&self.picture, decision.drafts, &authorship, |scope| {
            let network = i128::from(day.unwrap_or(0)).to_le_bytes();
            let mut log = if let Scope::Incident(incident) = scope { incident.0 } else { network };
            (log[14], log[15]) = (self.id.0[0], self.launch);
            LogId(log)
        });
        placed.iter_mut().for_each(|placed| placed.entry = Entry::decode(&placed.entry.encode().unwrap()));
        self.take(&placed);
        placed.iter().map(|placed| placed.id).collect()
    }

    /// To logs that nothing else is written to.
    pub fn write_apart(&mut self, drafts: Vec<Draft>) -> Vec<EntryId> {
        let usual = std::mem::replace(&mut self.launch, 1 + (self.entries.len() % 251) as u8);
        let written = self.write(drafts);
        self.launch = usual;
        written
    }

    pub fn does(&mut self, action: &str, fields: Value) -> Vec<EntryId> {
        self.try_to(action, fields).unwrap()
    }

    pub fn refuses(&mut self, action: &str, fields: Value, cause: &str) {
        let refusal = self.try_to(action, fields).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }

    pub fn tags(&mut self, tag: &str, category: &str) -> Vec<EntryId> {
        self.does("tag", json!({ "tag": tag, "category": category }))
    }

    pub fn departs(&mut self, tag: &str, unit: &str, hospital: &str) -> Vec<EntryId> {
        self.does("depart", json!({ "tags": [tag], "unit": unit, "hospital": hospital }))
    }

    pub fn receives(&mut self, tag: &str, hospital: &str) -> Vec<EntryId> {
        self.does("receive", json!({ "tag": tag, "hospital": hospital }))
    }

    /// Enters something that happened this many minutes ago.
    pub fn late(&mut self, minutes: i64, action: &str, fields: Value) {
        self.at = Some(Timestamp(self.clock - minutes * 60_000));
        self.does(action, fields);
        self.at = None;
    }

    /// Each trip's unit and hospital.
    pub fn trips(&self) -> Vec<String> {
        let trips = trips::transport(&self.picture, self.incident()).trips.into_iter();
        trips.map(|trip| format!("{} to {}", trip.unit, trip.hospital.unwrap_or_default())).collect()
    }

    pub fn stages(&self) -> Vec<Stage> {
        self.incident().in_sequence().iter().map(|patient| patient.destination.stage).collect()
    }

    pub fn assigns(&mut self, tag: &str, hospital: &str) -> Vec<EntryId> {
        self.does("assign_destination", json!({ "tags": [tag], "hospital": hospital }))
    }

    pub fn reports(&mut self, hospital: &str, [immediate, delayed, minor]: [i32; 3]) -> Vec<EntryId> {
        self.does(
            "report_capacity",
            json!({ "hospital": hospital, "immediate": immediate, "delayed": delayed, "minor": minor }),
        )
    }

    /// Taps a button on the first alert.
    pub fn settles(&mut self, label: &str) -> Vec<EntryId> {
        let remedies = self.scene().alerts.remove(0).remedies;
        self.command(remedies.into_iter().find(|remedy| remedy.label == label).unwrap().command).unwrap()
    }

    pub fn take(&mut self, entries: &[LoggedEntry]) {
        let new: Vec<LoggedEntry> =
            entries.iter().filter(|entry| self.entries.iter().all(|own| own.id != entry.id)).cloned().collect();
        self.entries.extend(new);
        self.twin.follow(&mut self.picture, entries);
    }

    pub fn hears(&mut self, other: &Self) {
        self.take(&other.entries);
    }

    pub fn incident(&self) -> &Incident {
        self.picture.find_incident(self.incident.as_deref().unwrap()).unwrap()
    }

    pub fn scene(&self) -> Scene {
        scene::scene(&self.picture, self.incident())
    }

    pub fn patient(&self, tag: &str) -> &Patient {
        self.incident().patient(&self.incident().key(tag).unwrap()).unwrap()
    }

    pub fn total(&self) -> usize {
        self.scene().summary.total
    }

    pub fn alerts(&self) -> Vec<AlertKind> {
        self.scene().alerts.iter().map(|alert| alert.kind).collect()
    }

    pub fn reminders(&self) -> Vec<AlertKind> {
        self.scene().reminders.iter().map(|reminder| reminder.kind).collect()
    }

    pub fn readies(&mut self, tag: &str, category: &str) {
        self.tags(tag, category);
        self.does("move", json!({ "tag": tag, "area": "loading" }));
    }

    pub fn post(&self) -> CommandPost {
        board::command_post(&self.picture, self.incident())
    }

    pub fn room(&self, hospital: &str) -> Option<[i32; 3]> {
        let room = self.scene().hospitals.into_iter().find(|room| room.hospital.name == hospital).unwrap();
        room.remaining.map(|left| [left.immediate, left.delayed, left.minor])
    }
}

impl Drop for Station {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.twin.check(&self.picture, Timestamp(self.clock));
        }
    }
}

pub fn sync(one: &mut Station, other: &mut Station) {
    one.hears(other);
    other.hears(one);
    assert_eq!(everything(&one.picture), everything(&other.picture));
}

/// The Control Facility and two enrolled tablets, all of which know the open incident Harbor.
pub fn harbor() -> (Station, Station, Station) {
    harbor_under("ventura")
}

pub fn harbor_under(plan: &str) -> (Station, Station, Station) {
    let (mut control, mut triage, mut transport) = (Station::new(1), Station::new(2), Station::new(3));
    for tablet in [triage.id, transport.id] {
        control.write(
            enrollment::enrol(&control.picture, tablet, None, InviteId([tablet.0[0]; 16]), CONTROL).unwrap().drafts,
        );
    }
    control.does("open_incident", json!({ "plan": plan }));
    triage.hears(&control);
    transport.hears(&control);
    (control, triage, transport)
}

/// All that any screen could show.
pub fn everything(picture: &Picture) -> Value {
    let now = Timestamp(1_780_000_100_000);
    let clock = LocalTime::new([], now);
    let incident = |incident: &Incident| {
        let undone = incident.undone_patients();
        let patients = incident.by_priority().into_iter().chain(undone.iter().filter_map(|id| incident.patient(id)));
        let patients: Vec<Value> = patients
            .map(|patient| {
                json!([patient, history::history(picture, patient, CONTROL), record::care(picture, patient)])
            })
            .collect();
        let post = json!([
            board::command_post(picture, incident),
            reconciliation::reconciliation(picture, incident),
            morgue::morgue(incident)
        ]);
        let overview =
            json!([overview::overview(picture, incident, now), logs::activity(picture, incident, CONTROL, None)]);
        let desk = json!([desk::control_desk(picture, incident), proposal::propose(picture, incident).unwrap()]);
        let support = json!([
            dispatch::board::board(picture, incident),
            resources::needs::needs(picture, incident),
            disaster::board::board(picture, incident),
            critique::meeting::meeting(picture, incident),
            critique::actions::actions(picture, incident, Day::of(now, &clock)),
            critique::reports::reports(picture, incident, now),
            critique::diagnoses::diagnoses(picture, incident, None),
        ]);
        let trips = trips::transport(picture, incident);
        json!([scene::scene(picture, incident), trips, patients, post, overview, desk, support])
    };
    json!([
        Vec::from_iter(picture.incidents().into_iter().map(incident)),
        tablets::tablets(picture),
        picture.unreadable(),
        readiness::overdue::readiness(picture, &PLANS[1], CONTROL, &clock, now),
    ])
}

pub const HOUR: i64 = 3_600_000;
pub const WEEK: i64 = 7 * 24 * HOUR;
