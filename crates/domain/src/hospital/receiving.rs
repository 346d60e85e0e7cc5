//! All that a receiving hospital may see: its own status, and its own patients.

use serde::Serialize;
use ts_rs::TS;

use super::{
    arrivals,
    capacity::{self, HospitalRoom},
    network::{self, Announcement, HospitalLine},
    reports,
};
use crate::{
    archive::card::IncidentCard,
    control::{bulletin::Bulletin, bulletins},
    drill::parts::{self, Part},
    incident::{Incident, particulars::Nature},
    log::{
        id::{EntryId, IncidentId},
        patient_fact::PatientFact,
    },
    names::HospitalName,
    patient::{Patient, tag::PatientId},
    picture::{Picture, in_order},
    plan::Hospital,
    time::{Span, Timestamp},
    transport::destination::{Destination, Stage},
    triage::category::{Counts, PerTarp},
    words::counted,
};

#[derive(Clone, Debug, Serialize, TS)]
pub struct Receiving<'a> {
    #[serde(flatten)]
    pub standing: HospitalLine,
    /// Today's status has not been given.
    pub status_due: bool,
    /// When an unanswered HAvBED poll is due.
    pub beds_due_at: Option<Timestamp>,
    pub announcements: Vec<Announcement>,
    pub incidents: Vec<Expecting<'a>>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Expecting<'a> {
    pub id: IncidentId,
    pub name: &'a str,
    pub drill: bool,
    pub closed: bool,
    pub pre_alert: bool,
    pub nature: Option<Nature>,
    pub location: Option<&'a str>,
    pub counts: Counts,
    pub expected: u32,
    /// When an unanswered capacity poll is due.
    pub capacity_due_at: Option<Timestamp>,
    pub room: HospitalRoom,
    /// How many patients one team of each kind takes.
    pub teams: PerTarp,
    pub bulletins: Vec<(Timestamp, String)>,
    pub patients: Vec<&'a Patient>,
    /// Those of whom the hospital has not acknowledged the latest news, the withdrawn included.
    pub unacknowledged: Vec<&'a PatientId>,
    /// Once sent here, and no longer coming. They stay until the hospital acknowledges it.
    pub withdrawn: Vec<(&'a PatientId, &'a str)>,
    /// Arrived without having been sent here, each with the entries to undo if the tag was mistyped.
    pub unannounced: Vec<(&'a PatientId, Vec<EntryId>)>,
}

/// A hospital keeps a closed incident in view for this long, to finish its own records.
const KEPT_MILLISECONDS: u64 = 24 * 3_600_000;

/// `prompted_at` is when the daily status last fell due. `heard_at` is when this station last took in anything of a
/// closed incident, since a tablet's clock may say that it closed long ago.
pub fn receiving<'a>(
    picture: &'a Picture,
    hospital: &Hospital,
    now: Timestamp,
    prompted_at: Timestamp,
    heard_at: impl Fn(IncidentId) -> Option<Timestamp>,
) -> Receiving<'a> {
    let (name, standing) = (hospital.id(), network::hospital_line(picture, hospital, now));
    let mut announcements = network::announcements(picture);
    announcements.retain(|announcement| name.is_among(&announcement.hospitals));
    announcements.iter_mut().for_each(|announcement| announcement.hospitals = vec![name.to_string()]);
    let is_recent = |incident: &&Incident| {
        let closings = picture.entries_of(incident).flat_map(|entries| entries.closings(&picture.ledger));
        let heard = incident.members.iter().filter_map(|member| heard_at(*member));
        let mut times = closings.map(|closing| closing.at).chain(heard);
        !incident.closed || times.any(|at| now.0.abs_diff(at.0) < KEPT_MILLISECONDS)
    };
    // Drills go last, so that a real walk-in is not logged in one by haste.
    let may_be_recent = |span: Span, card: &IncidentCard| {
        let heard = card.members.iter().filter_map(|member| heard_at(*member)).map(Span::at);
        heard.chain([span]).any(|span| span.is_within(KEPT_MILLISECONDS.cast_signed(), now))
    };
    let mut incidents = in_order(picture.incidents_whose(may_be_recent));
    incidents.retain(|incident| !parts::plays(picture, incident, Part::Hospitals));
    incidents.sort_by_key(|incident| incident.drill);
    Receiving {
        status_due: standing.status.as_ref().is_none_or(|status| status.at.0 < prompted_at.0),
        standing,
        beds_due_at: network::bed_poll(picture)
            .filter(|beds| name.is_among(&beds.poll.silent))
            .map(|beds| beds.poll.due_at),
        announcements,
        incidents: incidents
            .into_iter()
            .filter(is_recent)
            .filter_map(|incident| expecting(picture, incident, name))
            .collect(),
    }
}

fn expecting<'a>(picture: &'a Picture, incident: &'a Incident, hospital: HospitalName) -> Option<Expecting<'a>> {
    let (patients, mut withdrawn): (Vec<_>, Vec<_>) =
        incident.by_priority().into_iter().partition(|patient| patient.trip_to(hospital).is_some());
    withdrawn.retain(|patient| arrivals::is_withdrawn_from(patient, hospital));
    let was_polled = hospital.is_among(&reports::ever_polled(picture, incident));
    // Any open incident of its plan is shown, since walk-ins come unannounced.
    if patients.is_empty() && withdrawn.is_empty() && !was_polled && incident.closed {
        return None;
    }
    let room = capacity::hospitals(picture, incident).into_iter().find(|room| room.hospital.id() == hospital)?;
    let poll =
        reports::capacity_poll(picture, incident).filter(|poll| hospital.is_among(&poll.silent) && !incident.closed);
    let waiting = patients.iter().filter(|patient| patient.trip_to(hospital).is_some_and(Destination::awaits_hospital));
    Some(Expecting {
        id: incident.id,
        name: incident.name(),
        drill: incident.drill,
        closed: incident.closed,
        pre_alert: incident.is_pre_alert(),
        nature: incident.particulars.nature,
        location: incident.particulars.location.as_deref(),
        counts: incident.counts(),
        expected: incident.expected(),
        capacity_due_at: poll.map(|poll| poll.due_at),
        room,
        teams: incident.plan.polls.teams,
        bulletins: bulletins::bulletins(picture, incident)
            .into_iter()
            .map(|(bulletin, at)| (at, bulletin_in_words(picture, incident, bulletin, &patients)))
            .collect(),
        unacknowledged: waiting.chain(&withdrawn).map(|patient| &patient.id).collect(),
        withdrawn: withdrawn.into_iter().map(|patient| (&patient.id, patient.label.as_str())).collect(),
        unannounced: patients
            .iter()
            .filter_map(|patient| Some((&patient.id, unannounced(picture, patient, hospital)?)))
            .collect(),
        patients,
    })
}

/// The arrival, and what its writer has recorded of the patient since.
fn unannounced(picture: &Picture, patient: &Patient, hospital: HospitalName) -> Option<Vec<EntryId>> {
    let in_force = patient.events.iter().filter(|event| picture.ledger.is_in_force(event));
    let mut since =
        in_force.skip_while(|event| event.patient_fact().and_then(PatientFact::sends_to) != Some(hospital)).peekable();
    let first = *since.peek().filter(|event| matches!(event.patient_fact(), Some(PatientFact::Arrived { .. })))?;
    Some(since.filter(|event| event.author == first.author && event.by == first.by).map(|event| event.id).collect())
}

fn bulletin_in_words(picture: &Picture, incident: &Incident, bulletin: Bulletin, own: &[&Patient]) -> String {
    if bulletin == Bulletin::AllClear {
        let coming =
            own.iter().filter(|patient| patient.transportable || patient.destination.stage == Stage::Departed).count();
        return format!("All clear. {} still to reach you.", counted(coming, "patient is", "patients are"));
    }
    let sent = capacity::hospitals(picture, incident).into_iter().filter(|room| room.sent != PerTarp::default());
    let mut sent: Vec<String> = sent.map(|room| format!("{}: {}.", room.hospital.name, room.sent)).collect();
    let others = incident.patients().filter(|patient| patient.destination.sent_to().is_none()).count();
    sent.extend((others > 0).then(|| format!("Not sent to a hospital: {others}.")));
    format!("Summary: {}. {}", counted(incident.patients().count(), "patient", "patients"), sent.join(" "))
}
