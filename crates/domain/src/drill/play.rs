//! What the program does next. It keeps nothing but reads the picture, so it follows whatever people have done, and
//! carries on after a restart.

use super::Scenario;
use crate::{
    Area, Call, Category, Command, HospitalRoom, Incident, Patient, Picture, Position, Resource, Stage, StationId,
    Timestamp, UnitState, vocabulary::vocabulary,
};

const MOST_HOSPITALS: usize = 8;
const ABOARD: usize = 3;

vocabulary!(Part, "a part" {
    Triage = "triage" => "Triage",
    Treatment = "treatment" => "Treatment",
    Morgue = "morgue" => "Morgue",
    Supply = "supply" => "Supply",
    Loading = "loading" => "Loading",
    Medcomm = "medcomm" => "MEDCOMM",
    Staging = "staging" => "Staging",
    Transport = "transport" => "Transport",
    Supervisor = "supervisor" => "Supervisor",
    Control = "control" => "Control",
    Hospitals = "hospitals" => "Hospitals",
});

impl Part {
    fn of(position: Position) -> Self {
        match position {
            Position::BranchDirector | Position::GroupSupervisor => Self::Supervisor,
            Position::Triage | Position::TriageTeam => Self::Triage,
            Position::Treatment | Position::TreatmentArea => Self::Treatment,
            Position::Loading => Self::Loading,
            Position::Medcomm => Self::Medcomm,
            Position::Transportation => Self::Transport,
            Position::GroundAmbulance | Position::AirAmbulance | Position::Staging => Self::Staging,
            Position::Morgue => Self::Morgue,
            Position::Supply => Self::Supply,
        }
    }

    /// The name that its records go under.
    pub fn player(self) -> String {
        format!("{} (played)", self.word())
    }
}

impl Picture {
    pub(super) fn played(&self, incident: &Incident) -> Vec<Part> {
        let Some(script) = self.script(incident) else { return Vec::new() };
        let held = Vec::from_iter(self.holders(incident).into_iter().map(|holder| Part::of(holder.position)));
        let is_played = |part: &Part| match part {
            Part::Control => script.plays_control,
            Part::Hospitals => script.plays_hospitals,
            part => !held.contains(part),
        };
        Part::ALL.iter().copied().filter(is_played).collect()
    }

    pub fn plays(&self, incident: &Incident, part: Part) -> bool {
        self.played(incident).contains(&part)
    }

    /// Only the station that began a drill plays in it.
    pub fn is_playing(&self, incident: &Incident, station: StationId) -> bool {
        !incident.closed && self.script(incident).is_some_and(|script| script.player == station)
    }

    /// One turn. Patients stay on a tarp, and on the road, for `dwell` milliseconds.
    pub fn moves(&self, incident: &Incident, now: Timestamp, dwell: u64) -> Vec<(Part, Command)> {
        let Some(script) = self.script(incident).filter(|_| !incident.closed) else { return Vec::new() };
        let (scenario, patients) = (script.scenario, incident.by_priority());
        let turn =
            Turn { picture: self, incident, scenario, patients, at_once: 1 + scenario.cards.len() / 40, now, dwell };
        self.played(incident)
            .into_iter()
            .flat_map(|part| turn.of(part).into_iter().map(move |one| (part, one)))
            .collect()
    }
}

struct Turn<'a> {
    picture: &'a Picture,
    incident: &'a Incident,
    scenario: &'a Scenario,
    patients: Vec<&'a Patient>,
    at_once: usize,
    now: Timestamp,
    dwell: u64,
}

fn id(patient: &Patient) -> String {
    patient.id.as_str().to_owned()
}

impl Turn<'_> {
    fn those(&self, is_one: impl Fn(&Patient) -> bool) -> impl Iterator<Item = &Patient> {
        self.patients.iter().copied().filter(move |patient| is_one(patient))
    }

    fn has_waited(&self, since: Option<Timestamp>) -> bool {
        since.is_some_and(|since| since.0.abs_diff(self.now.0) >= self.dwell)
    }

    fn is_triaged(&self) -> bool {
        self.scenario.cards.iter().all(|card| card.patient(self.incident).is_some())
    }

    fn is_clear(&self) -> bool {
        self.is_triaged() && self.those(|patient| patient.transportable).next().is_none()
    }

    fn has_called(&self, call: Call) -> bool {
        self.picture.advised_at(self.incident, call).is_some()
    }

    fn of(&self, part: Part) -> Vec<Command> {
        match part {
            Part::Triage => self.triage(),
            Part::Treatment => self.treatment(),
            Part::Morgue => {
                self.those(is_for_morgue).map(|one| Command::Move { tag: id(one), area: Area::Morgue }).collect()
            }
            Part::Supply => self.supply(),
            Part::Loading => {
                let room = (ABOARD * self.at_once).saturating_sub(self.those(|patient| patient.ready).count());
                let rested = self.those(|one| one.transportable && !one.ready && self.has_waited(one.area_since));
                rested.take(room).map(|patient| Command::Move { tag: id(patient), area: Area::Loading }).collect()
            }
            Part::Medcomm => self.medcomm(),
            Part::Staging => self.staging(),
            Part::Transport => self.transport(),
            Part::Supervisor => {
                let is_due = self.those(|one| one.destination.stage == Stage::Departed || is_for_morgue(one)).next();
                Vec::from_iter(
                    (is_due.is_none() && self.has_called(Call::AllClear)).then_some(Command::CloseIncident {}),
                )
            }
            Part::Control => self.control(),
            Part::Hospitals => self.hospitals(),
        }
    }

    fn triage(&self) -> Vec<Command> {
        let left = self.scenario.cards.iter().filter(|card| card.patient(self.incident).is_none());
        let tagged = left.filter_map(|card| {
            Some(Command::Tag {
                tag: card.tag.clone(),
                category: card.answer(self.incident)?.0,
                age: Some(card.age),
                sex: Some(card.sex),
                injury: Some(card.injury.clone()),
                findings: Some(card.findings.clone()),
                name: None,
                burn: None,
                family: None,
            })
        });
        tagged.take(self.at_once).collect()
    }

    fn treatment(&self) -> Vec<Command> {
        let new = self.those(|patient| patient.transportable && !patient.ready && patient.area.is_none());
        let mut moves = Vec::from_iter(new.filter_map(|one| Some(Command::Move { tag: id(one), area: one.own_area? })));
        if !self.patients.is_empty() && self.picture.command_post(self.incident).requests.is_empty() {
            moves.push(Command::RequestResource {
                kind: Resource::Supplies,
                item: "Tourniquets".to_owned(),
                quantity: 6,
            });
        }
        moves
    }

    fn supply(&self) -> Vec<Command> {
        let owed = self.picture.command_post(self.incident).requests.into_iter().filter(|one| one.outstanding > 0);
        owed.map(|one| Command::ReceiveResource { kind: one.kind, quantity: one.outstanding, item: one.item }).collect()
    }

    fn medcomm(&self) -> Vec<Command> {
        let calls =
            [(Call::Notification, true), (Call::TriageComplete, self.is_triaged()), (Call::AllClear, self.is_clear())];
        let due = calls.into_iter().filter(|(call, is_due)| *is_due && !self.has_called(*call));
        let tags = Vec::from_iter(self.those(|patient| patient.ready && patient.needs_request).map(id));
        let request = (!tags.is_empty()).then_some(Command::RequestDestination { tags, unit: None, mode: None });
        due.map(|(call, _)| Command::Advise { call, tags: None }).chain(request).collect()
    }

    fn staging(&self) -> Vec<Command> {
        let units = self.picture.units(self.incident);
        let free = units.iter().filter(|unit| unit.state != UnitState::Departed).count();
        let wanted = if self.is_clear() { 0 } else { (self.at_once + 1).saturating_sub(free) };
        let staged = |number| Command::StageUnit {
            unit: format!("Drill Medic {number}"),
            mode: None,
            agency: Some("Sample Ambulance".to_owned()),
            kind: Some("ALS".to_owned()),
        };
        (units.len() + 1..).take(wanted).map(staged).collect()
    }

    fn transport(&self) -> Vec<Command> {
        let mut waiting = Vec::from_iter(self.those(|one| one.ready && one.destination.sent_to().is_some()));
        let free = self.picture.units(self.incident).into_iter().filter(|unit| unit.state != UnitState::Departed);
        let trips = free.map_while(|unit| {
            let hospital = waiting.first()?.destination.sent_to()?.to_owned();
            let aboard = waiting.extract_if(.., |patient| patient.destination.sent_to() == Some(&hospital));
            let tags = aboard.take(ABOARD).map(id).collect();
            Some(Command::Depart { tags, unit: unit.name, hospital: Some(hospital), mode: None, eta_minutes: Some(10) })
        });
        trips.collect()
    }

    fn control(&self) -> Vec<Command> {
        let is_asked = |id| self.incident.patient(id).is_some_and(|patient| patient.awaiting_answer);
        let proposed =
            self.those(|patient| patient.awaiting_answer).next().and_then(|_| self.picture.propose(self.incident).ok());
        let proposals = proposed.iter().flat_map(|all| &all.proposals).filter(|one| is_asked(&one.patient));
        let each = proposals.filter_map(|one| {
            Some(Command::AssignDestination {
                tags: vec![one.patient.as_str().to_owned()],
                hospital: one.hospital.clone()?,
            })
        });
        each.collect()
    }

    /// Their figures are made up from the size of the drill, and they find more room when it runs out.
    fn hospitals(&self) -> Vec<Command> {
        let mut rooms = self.picture.hospitals(self.incident);
        rooms.retain(|room| !room.is_closed && !room.hospital.out_of_area);
        rooms.truncate(MOST_HOSPITALS);
        let each = i32::try_from(self.scenario.cards.len() / 4 / rooms.len().max(1)).unwrap_or(0) + 1;
        let is_due = |room: &HospitalRoom| {
            room.reported_at.is_none()
                || room.remaining.is_some_and(|left| left.each().iter().any(|(_, left)| *left <= 0))
        };
        let reports = rooms.into_iter().filter(is_due).map(|room| Command::ReportCapacity {
            hospital: room.hospital.name,
            immediate: each,
            delayed: each + 1,
            minor: 2 * each + 2,
        });
        let due =
            self.those(|one| one.destination.stage == Stage::Departed && self.has_waited(one.destination.departed_at));
        let arrivals = due
            .filter_map(|one| Some(Command::Arrive { tag: id(one), hospital: one.destination.sent_to()?.to_owned() }));
        reports.chain(arrivals).collect()
    }
}

fn is_for_morgue(patient: &Patient) -> bool {
    patient.category == Some(Category::Deceased)
        && patient.destination.stage == Stage::OnScene
        && patient.area != Some(Area::Morgue)
        && patient.details.found_at.is_none()
}
