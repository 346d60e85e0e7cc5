//! All that a receiving hospital may see: its own standing, and its own patients.

use serde::Serialize;
use ts_rs::TS;

use super::{Announcement, HospitalRoom, Incident, Patient, Picture, Stage, Standing};
use crate::{Bulletin, Counts, Fact, Hospital, IncidentId, Nature, PerTarp, Timestamp, words::counted};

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
        Receiving {
            status_due: standing.status.as_ref().is_none_or(|status| status.at.0 < prompted_at.0),
            standing,
            beds_due_at: self.bed_poll().filter(|beds| beds.poll.silent.contains(name)).map(|beds| beds.poll.due_at),
            announcements,
            incidents: self
                .incidents()
                .into_iter()
                .filter(is_recent)
                .filter_map(|incident| self.expecting(incident, name))
                .collect(),
        }
    }

    fn expecting<'a>(&'a self, incident: &'a Incident, hospital: &String) -> Option<Expecting<'a>> {
        let mut patients = incident.by_priority();
        patients.retain(|patient| patient.destination.sent_to() == Some(hospital));
        let was_polled = self
            .controls_own(incident)
            .any(|event| matches!(&event.fact, Fact::CapacityPolled { hospitals } if hospitals.contains(hospital)));
        // Any open incident of its plan is shown, since walk-ins come unannounced.
        if patients.is_empty() && !was_polled && incident.closed {
            return None;
        }
        let room = self.hospitals(incident).into_iter().find(|room| room.hospital.name == *hospital)?;
        let poll = self.capacity_poll(incident).filter(|poll| poll.silent.contains(hospital) && !incident.closed);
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
            patients,
        })
    }

    fn bulletin_in_words(&self, incident: &Incident, bulletin: Bulletin, own: &[&Patient]) -> String {
        if bulletin == Bulletin::AllClear {
            let coming = own.iter().filter(|patient| patient.destination.stage != Stage::Arrived).count();
            return format!("All clear. {} still to reach you.", counted(coming, "patient is", "patients are"));
        }
        let sent = self.hospitals(incident).into_iter().filter(|room| room.sent != PerTarp::default());
        let sent: Vec<String> = sent.map(|room| format!("{}: {}.", room.hospital.name, room.sent)).collect();
        format!("Summary: {}. {}", counted(incident.patients().count(), "patient", "patients"), sent.join(" "))
    }
}
