//! Proposed destinations. Everyone who has none is placed at once, so that an early Minor never takes the place that
//! an Immediate needs. A proposal records nothing.

pub(crate) mod polling;
pub(crate) mod rules;
pub(crate) mod solver;
pub(crate) mod travel;

use std::collections::BTreeMap;

use serde::Serialize;
use ts_rs::TS;

use self::{
    rules::{FAMILY_PARTED, Needs, Rules, SPREAD},
    solver::{Party, Person, Puzzle, Vacancies},
};
use crate::{
    hospital::capacity::{self, HospitalRoom},
    incident::Incident,
    names::{UnitKey, UnitName},
    patient::{
        Patient,
        tag::{PatientId, Tag},
    },
    picture::Picture,
    refusal::Refusal,
    transport::{destination::Stage, mode::Mode},
    triage::category::Area,
    words::{comparable, counted},
};

/// A hospital fills in this many steps, each dearer than the last.
const CROWDING_STEPS: u32 = 6;

#[derive(Clone, Debug, Serialize, TS)]
pub struct Proposal {
    pub patient: PatientId,
    pub tags: Vec<Tag>,
    /// None where no room is left.
    pub hospital: Option<String>,
    pub reasons: Vec<String>,
    /// The hospital that they have now, when another has been asked for.
    pub was: Option<String>,
}

#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct Proposals {
    /// The most urgent first.
    pub proposals: Vec<Proposal>,
    /// Says so when room has run out.
    pub shortage: Option<String>,
    pub ways_out: Vec<String>,
}

fn tier(patient: &Patient) -> usize {
    [Area::Immediate, Area::Delayed].iter().position(|area| *area == patient.place_taken()).unwrap_or(2)
}

/// The unit that a patient is in, left in, or was asked for with. Each trip that has gone is a vehicle of its own.
fn vehicle(patient: &Patient) -> Option<(UnitKey, Option<i64>)> {
    let going = &patient.destination;
    let unit = going.unit.as_ref().or(going.requested_unit.as_ref())?;
    Some((UnitName::of(unit).key(), going.departed_at.map(|at| at.0)))
}

fn vacancies(hospital: &HospitalRoom, incident: &Incident) -> Vacancies {
    let rules = &incident.plan.destinations;
    let room = hospital
        .usable(rules.higher_teams)
        .unwrap_or_default()
        .each()
        .map(|(_, left)| left.clamp(0, 1_000_000).unsigned_abs());
    let (left, used): (u32, u32) =
        (room.iter().sum(), hospital.used.each().iter().map(|(_, used)| used.unsigned_abs()).sum());
    let step = |step: u32| {
        let filled = |steps: u32| ((left + used) * steps / CROWDING_STEPS).max(used);
        (filled(step + 1) - filled(step), if rules.spread { SPREAD * step / CROWDING_STEPS } else { 0 })
    };
    Vacancies { room, crowding: (0..CROWDING_STEPS).map(step).filter(|(count, _)| *count > 0).collect() }
}

pub fn propose(picture: &Picture, incident: &Incident) -> Result<Proposals, Refusal> {
    let (rooms, plan) = (capacity::hospitals(picture, incident), &incident.plan.destinations);
    let rules = Rules { incident, rooms: &rooms };
    // Travel is from the scene, so it says nothing of a transfer.
    let is_from_scene = |patient: &Patient| patient.transfer.is_none() && patient.earlier_trips.is_empty();
    let waiting = incident
        .by_priority_among(|patient| (patient.needs_request || patient.awaiting_answer) && is_from_scene(patient));
    if waiting.is_empty() {
        return Ok(Proposals::default());
    }
    let needs = needs_of(incident, &waiting);
    let mut costs: BTreeMap<&Needs, Vec<Option<u32>>> = BTreeMap::new();
    let mut person = |(patient, needs): (&&Patient, _)| {
        let costs = costs
            .entry(needs)
            .or_insert_with(|| (0..rooms.len()).map(|place| rules.cost(needs, place, |_| ())).collect());
        Person { tier: tier(patient), costs: costs.clone() }
    };
    let puzzle = Puzzle {
        people: waiting.iter().zip(&needs).map(&mut person).collect(),
        places: rooms.iter().map(|room| vacancies(room, incident)).collect(),
        parties: parties(&waiting, plan.families_together),
        steps_up: plan.higher_teams,
    };
    let placed =
        puzzle.solve().ok_or_else(|| Refusal::new("No proposals could be worked out. Assign destinations by hand."))?;

    let mut left: Vec<[u32; 3]> = puzzle.places.iter().map(|place| place.room).collect();
    let mut proposals = Vec::new();
    for (index, patient) in waiting.iter().enumerate() {
        let party = puzzle.parties.iter().find(|party| party.members.contains(&index));
        let mut reasons = Vec::new();
        match placed[index] {
            Some(place) => {
                rules.cost(&needs[index], place, |reason| reasons.push(reason.to_string()));
                let own = &mut left[place][tier(patient)];
                let category = needs[index].category.word();
                reasons.push(if *own > 0 {
                    format!("It has room for this {category}")
                } else {
                    format!("A higher team takes this {category}")
                });
                *own = own.saturating_sub(1);
                reasons.extend(party.map(|party| {
                    match (party.parting, party.members.iter().all(|other| placed[*other] == Some(place))) {
                        (None, _) => "One hospital for everyone in the unit".to_owned(),
                        (Some(_), true) => "Keeps the family together".to_owned(),
                        (Some(_), false) => "The family is split: no hospital suits them all".to_owned(),
                    }
                }));
            }
            None => reasons.push(why_not(&needs[index], party, &rooms)),
        }
        let hospital = placed[index].map(|place| rooms[place].hospital.name.clone());
        proposals.push(Proposal {
            patient: patient.id.clone(),
            tags: patient.tags.clone(),
            hospital,
            reasons,
            was: patient.destination.sent_to().map(str::to_owned),
        });
    }
    let unplaced = placed.iter().filter(|place| place.is_none()).count();
    let silent = rooms.iter().filter(|room| room.remaining.is_none() && !room.is_closed).count();
    let poll = (silent > 0).then(|| format!("Poll the {} with no report", counted(silent, "hospital", "hospitals")));
    Ok(Proposals {
        proposals,
        shortage: (unplaced > 0).then(|| format!("No room is known for {}.", counted(unplaced, "patient", "patients"))),
        ways_out: poll.into_iter().chain(plan.ways_out.iter().cloned()).filter(|_| unplaced > 0).collect(),
    })
}

fn needs_of(incident: &Incident, waiting: &[&Patient]) -> Vec<Needs> {
    let plan = &incident.plan.destinations;
    let (mut families, mut vehicles) = (BTreeMap::new(), BTreeMap::new());
    for patient in incident.by_priority().into_iter().rev().filter(|patient| !patient.awaiting_answer) {
        let Some(hospital) = patient.destination.sent_to() else { continue };
        families.extend(
            patient
                .details
                .family
                .as_deref()
                .filter(|_| plan.families_together)
                .map(|family| (comparable(family), hospital)),
        );
        vehicles.extend(
            vehicle(patient).filter(|_| patient.destination.stage != Stage::Arrived).map(|vehicle| (vehicle, hospital)),
        );
    }
    let needs = |patient: &&Patient| {
        let mut needs = Needs::of(patient, plan);
        needs.relative_at = patient
            .details
            .family
            .as_deref()
            .and_then(|family| families.get(&comparable(family)))
            .map(|at| (*at).to_owned());
        needs.vehicle_bound_for =
            vehicle(patient).and_then(|vehicle| vehicles.get(&vehicle)).map(|at| (*at).to_owned());
        needs
    };
    waiting.iter().map(needs).collect()
}

/// A vehicle binds its patients. A family holds those of its members who are in none.
fn parties(waiting: &[&Patient], families_together: bool) -> Vec<Party> {
    let mut members: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (index, patient) in waiting.iter().enumerate() {
        let family =
            patient.details.family.as_deref().filter(|_| families_together).map(|family| Err(comparable(family)));
        if let Some(bond) = vehicle(patient).map(Ok).or(family) {
            members.entry(bond).or_default().push(index);
        }
    }
    let parties = members.into_iter().filter(|(_, members)| members.len() > 1);
    parties.map(|(bond, members)| Party { members, parting: bond.is_err().then_some(FAMILY_PARTED) }).collect()
}

fn why_not(needs: &Needs, party: Option<&Party>, rooms: &[HospitalRoom]) -> String {
    let category = needs.category.word();
    match &needs.vehicle_bound_for {
        _ if rooms.iter().all(|room| room.remaining.is_none()) => "No hospital has reported its capacity".to_owned(),
        Some(hospital) => format!("Their unit is going to {hospital}, which has no room for this {category}"),
        None if party.is_some_and(|party| party.parting.is_none()) => {
            "No one hospital has room for everyone in the unit".to_owned()
        }
        None if needs.mode == Mode::Air => format!("No hospital with a helipad has room for this {category}"),
        None => format!("No room is left for this {category}"),
    }
}
