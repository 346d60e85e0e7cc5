//! Who is waiting for a destination, and in what order they are given room. No tag, and no order of entry, bears on it.

use std::collections::BTreeMap;

use super::{
    needs::{Needs, Trauma},
    rules::Rules,
};
use crate::{
    log::{event::Event, ledger::Ledger, patient_fact::PatientFact},
    names::{HospitalName, UnitKey, UnitName},
    patient::Patient,
    transport::destination::Stage,
    triage::category::Category,
    words::comparable,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Readiness {
    LoadedOrAsked,
    AtLoading,
    OnTarp,
}

/// The least is given room first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    pub tier: usize,
    readiness: Readiness,
    /// Whoever asks again may keep the place that they have.
    has_no_place: bool,
    /// The plan puts them first for no trauma or burn center.
    pub can_go_anywhere: bool,
    is_unassessed: bool,
}

/// A unit, with when it left if it has: each trip is a vehicle of its own.
pub(super) type Vehicle = (UnitKey, Option<i64>);

pub(super) struct Waiting<'a> {
    pub patient: &'a Patient,
    pub needs: Needs,
    pub rank: Rank,
    /// That of the most urgent in their vehicle.
    pub turn: Rank,
    pub vehicle: Option<Vehicle>,
    pub family: Option<String>,
    /// The place that they hold now.
    pub place: Option<usize>,
}

pub(super) struct Queue<'a> {
    /// By turn.
    pub waiting: Vec<Waiting<'a>>,
    /// Where each family's most urgent member has been sent.
    pub families: BTreeMap<String, usize>,
}

pub(super) fn unit_of(patient: &Patient) -> Option<&str> {
    patient.destination.unit.as_deref().or(patient.destination.requested_unit.as_deref())
}

impl Waiting<'_> {
    /// What tells two patients apart, short of their tags.
    pub fn likeness(&self) -> impl Ord {
        let details = &self.patient.details;
        (self.rank, &self.needs, self.place, details.age, &details.injury, details.sex, &details.name)
    }
}

/// Each unit's last departure.
fn last_departures<'a>(ledger: &'a Ledger, patients: &[&Patient]) -> BTreeMap<UnitKey, &'a Event> {
    let departures = patients.iter().filter_map(|patient| {
        let trip = patient.first_trip();
        Some((ledger.event(trip.departure?)?.as_ref(), trip.unit.as_deref()?))
    });
    let mut departures = Vec::from_iter(departures);
    departures.sort_unstable_by_key(|(event, _)| event.sequence());
    departures.into_iter().map(|(event, unit)| (UnitName::of(unit).key(), event)).collect()
}

/// A unit that has since left without them is theirs no longer.
fn vehicle(ledger: &Ledger, departures: &BTreeMap<UnitKey, &Event>, patient: &Patient) -> Option<Vehicle> {
    let (unit, departed_at) = (UnitName::of(unit_of(patient)?).key(), patient.destination.departed_at);
    let has_left_them = |departure: &&Event| {
        let names_unit =
            |fact: &PatientFact| matches!(fact, PatientFact::Requested { .. } | PatientFact::Loaded { .. });
        let named = patient.events.iter().rfind(|event| event.says(names_unit) && ledger.is_in_force(event));
        named.is_some_and(|named| {
            let is_seen_later = !departure.entered_late && departure.sequence() > named.sequence();
            departure.at.is_clearly_after(named.at) || (is_seen_later && !named.at.is_clearly_after(departure.at))
        })
    };
    (departed_at.is_some() || !departures.get(&unit).is_some_and(has_left_them))
        .then(|| (unit, departed_at.map(|at| at.0)))
}

fn place_of(rules: &Rules, hospital: HospitalName) -> Option<usize> {
    rules.rooms.iter().position(|room| room.hospital.id() == hospital)
}

/// Those with no hospital, those who have asked for another, and those who are bound for one that has closed.
pub(super) fn is_waiting(rules: &Rules, patient: &Patient) -> bool {
    let going = &patient.destination;
    let is_on_the_way = patient.transportable || (going.stage == Stage::Departed && !patient.has_died());
    let is_closed = |hospital| rules.rooms.iter().any(|room| room.is_closed && room.hospital.id() == hospital);
    // Travel is from the scene, so it says nothing of a transfer.
    patient.transfer.is_none()
        && patient.earlier_trips.is_empty()
        && (patient.needs_request
            || patient.awaiting_answer
            || (is_on_the_way && going.bound_for().is_some_and(is_closed)))
}

fn rank(rules: &Rules, patient: &Patient, needs: &Needs, is_in_unit: bool) -> Rank {
    let readiness = match patient.ready {
        _ if is_in_unit || patient.awaiting_answer => Readiness::LoadedOrAsked,
        true => Readiness::AtLoading,
        false => Readiness::OnTarp,
    };
    let is_first = match needs.category {
        Category::Immediate => needs.trauma == Some(Trauma::Criteria),
        _ => needs.trauma.is_some() || rules.wants_burn_center(needs),
    };
    Rank {
        tier: needs.tier(),
        readiness,
        has_no_place: patient.destination.sent_to().is_none(),
        can_go_anywhere: !is_first,
        is_unassessed: patient.category.is_none(),
    }
}

pub(super) fn queue<'a>(ledger: &Ledger, rules: &Rules<'a>) -> Queue<'a> {
    let (incident, patients) = (rules.incident, rules.incident.by_priority());
    let departures = last_departures(ledger, &patients);
    let family = |patient: &Patient| {
        patient.details.family.as_deref().filter(|_| incident.plan.destinations.families_together).map(comparable)
    };
    let (waiting, others): (Vec<&Patient>, Vec<_>) = patients.into_iter().partition(|one| is_waiting(rules, one));

    let sent = others.into_iter().filter_map(|one| Some((one, place_of(rules, one.destination.bound_for()?)?)));
    let mut sent = Vec::from_iter(sent.filter(|(one, _)| one.transportable || one.has_left));
    sent.sort_by_key(|(one, place)| std::cmp::Reverse((one.place_taken(), *place)));
    let families = sent.iter().filter_map(|(one, place)| Some((family(one)?, *place))).collect();
    let aboard = sent.iter().filter(|(one, _)| one.destination.stage != Stage::Arrived);
    let bound =
        BTreeMap::from_iter(aboard.filter_map(|(one, place)| Some((vehicle(ledger, &departures, one)?, *place))));

    let mut waiting = Vec::from_iter(waiting.into_iter().map(|patient| {
        let vehicle = vehicle(ledger, &departures, patient);
        let vehicle_bound_for = vehicle.as_ref().and_then(|vehicle| bound.get(vehicle)).copied();
        let needs = Needs { vehicle_bound_for, ..Needs::of(patient, incident, rules.annex) };
        let rank = rank(rules, patient, &needs, vehicle.is_some());
        let place = patient.destination.bound_for().and_then(|hospital| place_of(rules, hospital));
        Waiting { patient, needs, rank, turn: rank, vehicle, family: family(patient), place }
    }));
    let mut turns: BTreeMap<Vehicle, Rank> = BTreeMap::new();
    for (vehicle, rank) in waiting.iter().filter_map(|one| Some((one.vehicle.clone()?, one.rank))) {
        turns.entry(vehicle).and_modify(|first| *first = rank.min(*first)).or_insert(rank);
    }
    for one in &mut waiting {
        one.turn = one.vehicle.as_ref().map_or(one.rank, |vehicle| turns[vehicle]);
    }
    waiting.sort_by(|one, other| one.turn.cmp(&other.turn).then_with(|| one.likeness().cmp(&other.likeness())));
    Queue { waiting, families }
}
