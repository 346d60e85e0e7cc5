//! The desk's queue: who waits for a destination, by unit, and for how long.

use foldhash::HashMap;
use serde::Serialize;
use ts_rs::TS;

use crate::{
    hospital::capacity,
    incident::Incident,
    patient::{Patient, tag::PatientId},
    picture::Picture,
    proposal::{self, Offer},
    time::Timestamp,
    transport::{destination::Stage, mode::Mode},
    triage::category::PerTarp,
};

#[derive(Clone, Debug, Serialize, TS)]
pub struct Asking {
    pub patient: PatientId,
    /// The same for all who go in one vehicle. Someone with no unit yet is a load alone.
    pub load: String,
    pub unit: Option<String>,
    /// What sets this load apart from a plain request, such as "Has left".
    pub remark: Option<String>,
    /// When the first of the load began to wait.
    pub since: Option<Timestamp>,
    /// The one proposed.
    pub hospital: Option<String>,
    /// Why none is, in two words.
    pub lack: Option<&'static str>,
    pub reason: String,
    /// The hospital that they have now.
    pub was: Option<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct RequestQueue {
    /// The most urgent load first, and then the longest wait. Each load's patients are together.
    pub requests: Vec<Asking>,
    pub shortage: Option<String>,
    pub ways_out: Vec<String>,
}

fn asking(patient: &Patient, offer: Option<&Offer>, unsolved: Option<&str>) -> Asking {
    let (trip, vehicle) = (patient.next_trip(), offer.and_then(|offer| offer.vehicle.as_ref()));
    let at = patient.destination.sent_to().unwrap_or_default();
    let remark = match trip.stage {
        _ if patient.transfer.is_some() => Some(format!("Transfer from {at}")),
        _ if !patient.awaiting_answer => Some(format!("{at} closed")),
        Stage::Departed => Some("Has left".to_owned()),
        _ => trip.requested_mode.filter(|mode| *mode == Mode::Air).map(|_| "By air".to_owned()),
    };
    let unit = trip.unit.clone().or_else(|| trip.requested_unit.clone());
    Asking {
        patient: patient.id.clone(),
        load: vehicle.map_or_else(|| format!("patient {}", patient.id.as_str()), |vehicle| format!("unit {vehicle}")),
        unit: unit.filter(|_| offer.is_none() || vehicle.is_some()),
        remark,
        since: trip.requested_at.or(trip.departed_at).filter(|_| patient.awaiting_answer),
        hospital: offer.and_then(|offer| offer.proposal.hospital.clone()),
        lack: offer.map_or(Some("Choose"), |offer| offer.lack.map(proposal::Lack::label)),
        reason: offer.map_or_else(
            || unsolved.unwrap_or("A transfer gets no proposal. Choose by the room left").to_owned(),
            |offer| offer.proposal.reasons.join("; "),
        ),
        was: trip.sent_to().map(str::to_owned),
    }
}

/// With those who are bound for a hospital that has closed. Everyone is listed even if no proposal can be worked out.
pub fn request_queue(picture: &Picture, incident: &Incident) -> RequestQueue {
    let solved = proposal::offers(picture, incident, &capacity::hospitals(picture, incident));
    let unsolved = solved.is_none().then_some("No proposal could be worked out");
    let (offers, proposed) = solved.unwrap_or_default();
    let offers: HashMap<_, _> = offers.iter().map(|offer| (&offer.proposal.patient, offer)).collect();
    let must_turn = |patient: &Patient| offers.get(&patient.id).is_some_and(|offer| offer.proposal.was.is_some());
    let waiting = incident.by_priority_among(|patient| patient.awaiting_answer || must_turn(patient));
    let mut requests = Vec::from_iter(waiting.iter().map(|one| asking(one, offers.get(&one.id).copied(), unsolved)));

    let mut turns = HashMap::default();
    for (place, (patient, request)) in waiting.iter().zip(&requests).enumerate() {
        let since = request.since.map(|at| at.0);
        let turn = turns.entry(request.load.clone()).or_insert((patient.place_taken(), since, place));
        turn.1 = turn.1.into_iter().chain(since).min();
    }
    requests.sort_by_key(|request| turns[&request.load]);
    requests.iter_mut().for_each(|request| request.since = turns[&request.load].1.map(Timestamp));
    // Proposals keep room for everyone on scene, so it may run out before any request shows it.
    let is_forecast = requests.iter().all(|request| request.hospital.is_some());
    let shortage = proposed
        .shortage
        .map(|words| if is_forecast { format!("Counting those who have yet to ask: {words}") } else { words });
    RequestQueue { requests, shortage, ways_out: proposed.ways_out }
}

/// Each hospital that these patients should not be sent to without a second thought, with why.
pub fn cautions(picture: &Picture, incident: &Incident, patients: &[PatientId]) -> Vec<(String, String)> {
    let patients = Vec::from_iter(patients.iter().filter_map(|id| incident.patient(id)));
    let each = capacity::hospitals(picture, incident).into_iter().filter_map(|mut room| {
        let joining = patients.iter().filter(|patient| patient.trip_to(room.hospital.id()).is_none());
        let (places, before) =
            (PerTarp::from_iter(joining.map(|patient| patient.place_taken())), capacity::overrun(incident, &room));
        room.remaining = room.remaining.map(|left| left.minus(places));
        let over = capacity::overrun(incident, &room).filter(|after| Some(after) != before.as_ref());
        let caution = if room.is_closed { "Closed".to_owned() } else { format!("Over by {}", over?.1) };
        Some((room.hospital.name, caution))
    });
    each.collect()
}
