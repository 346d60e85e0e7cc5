//! Proposed destinations. Everyone who has none is placed, the most urgent first, so that an early Minor never takes
//! the place that an Immediate needs. A proposal records nothing.

mod lack;
mod needs;
mod placing;
pub(crate) mod polling;
mod queue;
mod reasons;
pub(crate) mod rules;
pub(crate) mod solver;
pub(crate) mod travel;

use std::collections::BTreeMap;

use serde::Serialize;
use ts_rs::TS;

pub(crate) use self::lack::Lack;
use self::{placing::Placed, queue::Waiting, reasons::Case, rules::Rules};
use crate::{
    hospital::capacity::{self, HospitalRoom},
    incident::Incident,
    patient::tag::{PatientId, Tag},
    picture::Picture,
    refusal::Refusal,
    transport::mode::Mode,
    words::counted,
};

#[derive(Clone, Debug, Serialize, TS)]
pub struct Proposal {
    pub patient: PatientId,
    pub tags: Vec<Tag>,
    /// None where no room is left.
    pub hospital: Option<String>,
    /// One sentence, with no full stop.
    pub reasons: Vec<String>,
    /// The hospital that they have now, when another has been asked for or it has closed.
    pub was: Option<String>,
}

#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct Proposals {
    /// The most urgent first.
    pub proposals: Vec<Proposal>,
    /// Says so when room has run out, or is only far away.
    pub shortage: Option<String>,
    pub ways_out: Vec<String>,
}

/// A proposal, with what the desk's queue needs besides.
pub(crate) struct Offer {
    pub proposal: Proposal,
    /// The same for all who are in one vehicle.
    pub vehicle: Option<String>,
    pub lack: Option<Lack>,
}

pub fn propose(picture: &Picture, incident: &Incident) -> Result<Proposals, Refusal> {
    let (offers, rest) = offers(picture, incident, &capacity::hospitals(picture, incident))
        .ok_or_else(|| Refusal::new("No proposals could be worked out. Assign destinations by hand."))?;
    Ok(Proposals { proposals: offers.into_iter().map(|offer| offer.proposal).collect(), ..rest })
}

/// With what is said of them all. None if the solver fails.
pub(crate) fn offers(
    picture: &Picture,
    incident: &Incident,
    rooms: &[HospitalRoom],
) -> Option<(Vec<Offer>, Proposals)> {
    let mut rules = Rules::of(picture, incident, rooms);
    let queue = queue::queue(&picture.ledger, &rules);
    rules.has_ground_patients = queue.waiting.iter().any(|one| one.needs.mode == Mode::Ground);
    let placed = placing::place(&rules, &queue)?;
    let (offers, far) = with_reasons(&rules, queue.waiting.iter().zip(&placed).collect());

    let patients = |count| counted(count, "patient", "patients");
    let lacking = |is_kind: fn(Lack) -> bool| offers.iter().filter(|offer| offer.lack.is_some_and(is_kind)).count();
    let (unplaced, stuck) = (lacking(|lack| !lack.is_of_the_vehicle()), lacking(Lack::is_of_the_vehicle));
    let long_trip = rules.annex.trade_offs.long_trip;
    let shortages = [
        (unplaced > 0).then(|| format!("No room is known for {}.", patients(unplaced))),
        (stuck > 0).then(|| format!("For {}, there is room only in another unit or a smaller load.", patients(stuck))),
        (far > 0).then(|| {
            format!("For want of room, {} would go over {long_trip} minutes past the nearest hospital.", patients(far))
        }),
    ];
    let shortage = shortages.into_iter().flatten().reduce(|one, other| format!("{one} {other}"));
    let silent = rooms.iter().filter(|room| room.remaining.is_none() && !room.is_closed).count();
    let poll = (silent > 0).then(|| format!("Poll the {} with no report", counted(silent, "hospital", "hospitals")));
    let ways_out = poll.into_iter().chain(incident.plan.destinations.ways_out.iter().cloned());
    let ways_out = ways_out.filter(|_| shortage.is_some()).collect();
    Some((offers, Proposals { proposals: Vec::new(), ways_out, shortage }))
}

/// With how many would go far for want of room.
fn with_reasons(rules: &Rules, mut all: Vec<(&Waiting, &Placed)>) -> (Vec<Offer>, usize) {
    let (mut takers, mut vehicles) = (vec![Vec::new(); rules.rooms.len()], BTreeMap::<_, Vec<usize>>::new());
    for (one, placed) in &all {
        placed.place.iter().for_each(|place| takers[*place].push(*one));
        one.vehicle.iter().for_each(|vehicle| vehicles.entry(vehicle).or_default().push(one.rank.tier));
    }
    let centers_to_poll = &polling::trauma_centers_to_poll(rules);
    all.sort_by_cached_key(|(one, _)| one.patient.priority());
    let mut far = 0;
    let proposal = |(one, placed): (&Waiting, &Placed)| {
        let alone = std::slice::from_ref(&one.rank.tier);
        let aboard = one.vehicle.as_ref().map_or(alone, |vehicle| &vehicles[vehicle]);
        let case = Case { rules, one, placed, aboard, takers: &takers, centers_to_poll };
        far += usize::from(case.left_far_behind().is_some());
        let proposal = Proposal {
            patient: one.patient.id.clone(),
            tags: one.patient.tags.clone(),
            hospital: placed.place.map(|place| rules.rooms[place].hospital.name.clone()),
            reasons: vec![case.reason()],
            was: one.patient.destination.sent_to().map(str::to_owned),
        };
        Offer { proposal, vehicle: one.vehicle.as_ref().map(|vehicle| format!("{vehicle:?}")), lack: case.lack() }
    };
    (all.into_iter().map(proposal).collect(), far)
}
