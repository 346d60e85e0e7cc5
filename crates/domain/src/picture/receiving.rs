//! All that a receiving hospital may see: its own standing, and its own patients.

use serde::Serialize;
use ts_rs::TS;

use super::{Announcement, HospitalRoom, Incident, Patient, Picture, Stage, Standing};
use crate::{
    Bulletin, Counts, EntryId, Fact, Hospital, IncidentId, Nature, PatientFact, PatientId, PerTarp, Timestamp,
    words::counted,
};

#[derive(Clone, Debug, Serialize, TS)]
pub struct Receiving<'a> {
    #[serde(flatten)]
    pub standing: Standing,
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

impl Patient {
    /// An assignment that was undone counts, since the hospital may have seen it.
    pub(crate) fn is_withdrawn_from(&self, hospital: &str) -> bool {
        let last_word = self.events.iter().rev().find_map(|event| match event.patient_fact()? {
            PatientFact::StoodDown { hospital: told } if told == hospital => Some(false),
            PatientFact::Arrived { .. } => None,
            fact => (fact.sends_to() == Some(hospital)).then_some(true),
        });
        last_word == Some(true) && self.destination.sent_to() != Some(hospital)
    }
}

/// A hospital keeps a closed incident in view for this long, to finish its own records.
const KEPT_MILLISECONDS: i64 = 24 * 3_600_000;

impl Picture {
    /// `prompted_at` is when the daily status last fell due.
    pub fn receiving(&self, hospital: &Hospital, now: Timestamp, prompted_at: Timestamp) -> Receiving<'_> {
        let (name, standing) = (&hospital.name, self.standing(hospital, now));
        let mut announcements = self.announcements();
        announcements.retain(|announcement| announcement.hospitals.contains(name));
        announcements.iter_mut().for_each(|announcement| announcement.hospitals = vec![name.clone()]);
        let is_recent = |incident: &&Incident| {
            let mut closings = self.files(incident).flat_map(|filed| filed.closings(&self.ledger));
            !incident.closed || closings.any(|closing| now.0.saturating_sub(closing.at.0) < KEPT_MILLISECONDS)
        };
        // Drills go last, so that a real walk-in is not logged in one by haste.
        let mut incidents = self.incidents();
        incidents.retain(|incident| !self.plays(incident, crate::DrillPart::Hospitals));
        incidents.sort_by_key(|incident| incident.drill);
        Receiving {
            status_due: standing.status.as_ref().is_none_or(|status| status.at.0 < prompted_at.0),
            standing,
            beds_due_at: self.bed_poll().filter(|beds| beds.poll.silent.contains(name)).map(|beds| beds.poll.due_at),
            announcements,
            incidents: incidents
                .into_iter()
                .filter(is_recent)
                .filter_map(|incident| self.expecting(incident, name))
                .collect(),
        }
    }

    fn expecting<'a>(&'a self, incident: &'a Incident, hospital: &String) -> Option<Expecting<'a>> {
        let (patients, mut withdrawn): (Vec<_>, Vec<_>) =
            incident.by_priority().into_iter().partition(|patient| patient.destination.sent_to() == Some(hospital));
        withdrawn.retain(|patient| patient.is_withdrawn_from(hospital));
        let was_polled = self
            .controls_own(incident)
            .any(|event| matches!(&event.fact, Fact::CapacityPolled { hospitals } if hospitals.contains(hospital)));
        // Any open incident of its plan is shown, since walk-ins come unannounced.
        if patients.is_empty() && withdrawn.is_empty() && !was_polled && incident.closed {
            return None;
        }
        let room = self.hospitals(incident).into_iter().find(|room| room.hospital.name == *hospital)?;
        let poll = self.capacity_poll(incident).filter(|poll| poll.silent.contains(hospital) && !incident.closed);
        let waiting = patients.iter().filter(|patient| patient.destination.awaits_hospital());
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
            bulletins: self
                .bulletins(incident)
                .into_iter()
                .map(|(bulletin, at)| (at, self.bulletin_in_words(incident, bulletin, &patients)))
                .collect(),
            unacknowledged: waiting.chain(&withdrawn).map(|patient| &patient.id).collect(),
            withdrawn: withdrawn.into_iter().map(|patient| (&patient.id, patient.label.as_str())).collect(),
            unannounced: patients
                .iter()
                .filter_map(|patient| Some((&patient.id, self.unannounced(patient, hospital)?)))
                .collect(),
            patients,
        })
    }

    /// The arrival, and what its writer has recorded of the patient since.
    fn unannounced(&self, patient: &Patient, hospital: &str) -> Option<Vec<EntryId>> {
        let standing = patient.events.iter().filter(|event| self.ledger.counts(event));
        let mut since = standing
            .skip_while(|event| event.patient_fact().and_then(PatientFact::sends_to) != Some(hospital))
            .peekable();
        let first = *since.peek().filter(|event| matches!(event.patient_fact(), Some(PatientFact::Arrived { .. })))?;
        Some(since.filter(|event| event.author == first.author && event.by == first.by).map(|event| event.id).collect())
    }

    fn bulletin_in_words(&self, incident: &Incident, bulletin: Bulletin, own: &[&Patient]) -> String {
        if bulletin == Bulletin::AllClear {
            let coming = own
                .iter()
                .filter(|patient| patient.transportable || patient.destination.stage == Stage::Departed)
                .count();
            return format!("All clear. {} still to reach you.", counted(coming, "patient is", "patients are"));
        }
        let sent = self.hospitals(incident).into_iter().filter(|room| room.sent != PerTarp::default());
        let mut sent: Vec<String> = sent.map(|room| format!("{}: {}.", room.hospital.name, room.sent)).collect();
        let others = incident.patients().filter(|patient| patient.destination.sent_to().is_none()).count();
        sent.extend((others > 0).then(|| format!("Not sent to a hospital: {others}.")));
        format!("Summary: {}. {}", counted(incident.patients().count(), "patient", "patients"), sent.join(" "))
    }
}
