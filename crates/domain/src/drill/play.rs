//! What the program does next. It keeps nothing but reads the picture, so it follows whatever people have done, and
//! carries on after a restart.

use super::{
    parts::{self, Part},
    scenario::Scenario,
    script,
};
use crate::{
    command::table::Command,
    command_post::{board, position::Resource},
    hospital::capacity::{self, HospitalRoom},
    incident::Incident,
    names::HospitalName,
    patient::Patient,
    picture::Picture,
    proposal,
    radio::{call::Call, calls},
    time::Timestamp,
    transport::{destination::Stage, unit_state::UnitState, units},
    triage::category::{Area, Category},
};

const MOST_HOSPITALS: usize = 8;
const ABOARD: usize = 3;

/// One turn. Patients stay on a tarp, and on the road, for `dwell` milliseconds.
pub fn moves(picture: &Picture, incident: &Incident, now: Timestamp, dwell: u64) -> Vec<(Part, Command)> {
    let Some(script) = script::script_of(picture, incident).filter(|_| !incident.closed) else { return Vec::new() };
    let (scenario, patients) = (script.scenario, incident.by_priority());
    let turn = Play { picture, incident, scenario, patients, at_once: 1 + scenario.cards.len() / 40, now, dwell };
    parts::played_parts(picture, incident)
        .into_iter()
        .flat_map(|part| turn.of(part).into_iter().map(move |one| (part, one)))
        .collect()
}

struct Play<'a> {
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

impl Play<'_> {
    fn those(&self, is_one: impl Fn(&Patient) -> bool) -> impl Iterator<Item = &Patient> {
        self.patients.iter().copied().filter(move |patient| is_one(patient))
    }

    fn has_waited(&self, since: Option<Timestamp>) -> bool {
        since.is_some_and(|since| since.0.abs_diff(self.now.0) >= self.dwell)
    }

    fn is_triaged(&self) -> bool {
        self.scenario.cards.iter().all(|card| script::patient_for(card, self.incident).is_some())
    }

    fn is_clear(&self) -> bool {
        self.is_triaged() && self.those(|patient| patient.transportable).next().is_none()
    }

    fn has_called(&self, call: Call) -> bool {
        calls::called_at(self.picture, self.incident, call).is_some()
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
        let left = self.scenario.cards.iter().filter(|card| script::patient_for(card, self.incident).is_none());
        let tagged = left.filter_map(|card| {
            Some(Command::Tag {
                tag: card.tag.clone(),
                category: script::right_answer(card, self.incident)?.0,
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
        if !self.patients.is_empty() && board::command_post(self.picture, self.incident).requests.is_empty() {
            moves.push(Command::RequestResource {
                kind: Resource::Supplies,
                item: "Tourniquets".to_owned(),
                quantity: 6,
            });
        }
        moves
    }

    fn supply(&self) -> Vec<Command> {
        let owed =
            board::command_post(self.picture, self.incident).requests.into_iter().filter(|one| one.outstanding > 0);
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
        let units = units::units(self.picture, self.incident);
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
        let free =
            units::units(self.picture, self.incident).into_iter().filter(|unit| unit.state != UnitState::Departed);
        let trips = free.map_while(|unit| {
            let hospital = waiting.first()?.destination.sent_to()?.to_owned();
            let aboard =
                waiting.extract_if(.., |patient| patient.destination.is_bound_for(HospitalName::of(&hospital)));
            let tags = aboard.take(ABOARD).map(id).collect();
            Some(Command::Depart { tags, unit: unit.name, hospital: Some(hospital), mode: None, eta_minutes: Some(10) })
        });
        trips.collect()
    }

    fn control(&self) -> Vec<Command> {
        let is_asked = |id| self.incident.patient(id).is_some_and(|patient| patient.awaiting_answer);
        let proposed = self
            .those(|patient| patient.awaiting_answer)
            .next()
            .and_then(|_| proposal::propose(self.picture, self.incident).ok());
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
        let mut rooms = capacity::hospitals(self.picture, self.incident);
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
