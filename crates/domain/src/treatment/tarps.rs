//! Head counts, which stand beside the count of tagged patients. Neither overwrites the other.

use serde::Serialize;
use ts_rs::TS;

use crate::{
    command::{drafting::Drafting, limits},
    incident::Incident,
    log::{event::Event, fact::Fact, patient_fact::PatientFact},
    patient::Patient,
    picture::Picture,
    refusal::Refusal,
    time::Timestamp,
    triage::category::{Area, PerTarp},
};

#[derive(Clone, Debug, Serialize, TS)]
pub struct Tarps {
    /// Patients on scene who lie on each tarp, or who belong there and have not been logged anywhere else.
    pub tagged: PerTarp,
    pub head_count: Option<HeadCount>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct HeadCount {
    pub at: Timestamp,
    pub counted: PerTarp,
    /// Those who have left each tarp since, less those who have come to it.
    pub gone_since: PerTarp,
    /// Counted, less the tagged and those gone since.
    pub difference: PerTarp,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct HeadCountLine {
    pub at: Timestamp,
    pub counted: PerTarp,
}

pub fn tarps(picture: &Picture, incident: &Incident) -> Tarps {
    let mut tagged = PerTarp::default();
    incident.patients().filter_map(|patient| patient.held_at).for_each(|area| tagged.add_one(area));
    let head_count = last_count(picture, incident).map(|count| {
        let LastCount { at, counted, known, later } = count;
        let then = |of: fn(&PerTarp) -> i32| accounted_for(of(&counted), of(&known), of(&later));
        let then = PerTarp {
            immediate: then(|one| one.immediate),
            delayed: then(|one| one.delayed),
            minor: then(|one| one.minor),
        };
        HeadCount { at, counted, gone_since: then.minus(tagged), difference: counted.minus(then) }
    });
    Tarps { tagged, head_count }
}

/// How many more the last head count found than have been recorded, on all the tarps together.
pub(crate) fn shortfall(picture: &Picture, incident: &Incident) -> Option<(PerTarp, i32)> {
    let LastCount { counted, known, later, .. } = last_count(picture, incident)?;
    let [heads, known, later] = [counted, known, later]
        .map(|figures| figures.each().iter().fold(0, |sum: i32, (_, more)| sum.saturating_add(*more)));
    Some((counted, heads.saturating_sub(accounted_for(heads, known, later)))).filter(|(_, more)| *more > 0)
}

/// A head count, beside the patients whom it should have found.
struct LastCount {
    at: Timestamp,
    counted: PerTarp,
    known: PerTarp,
    /// First recorded after the count.
    later: PerTarp,
}

fn last_count(picture: &Picture, incident: &Incident) -> Option<LastCount> {
    let (event, counted) = counts_taken(picture, incident).pop()?;
    let (mut known, mut later) = (PerTarp::default(), PerTarp::default());
    for patient in incident.patients() {
        let tally = if patient.sequence < event.sequence() { &mut known } else { &mut later };
        held_during(picture, event, patient).into_iter().for_each(|area| tally.add_one(area));
    }
    Some(LastCount { at: event.at, counted, known, later })
}

/// Someone first recorded after a count may be whom it found, or may have come since.
fn accounted_for(heads: i32, known: i32, later: i32) -> i32 {
    heads.clamp(known, known.saturating_add(later))
}

/// Where a head count should have found a patient, or else where they first were.
fn held_during(picture: &Picture, count: &Event, patient: &Patient) -> Option<Area> {
    if patient.events.last().is_none_or(|last| last.sequence() < count.sequence()) {
        return patient.held_at;
    }
    let (mut own, mut logged, mut has_left) = (None, None, false);
    for event in patient.events.iter().filter(|event| picture.ledger.is_in_force(event)) {
        if event.sequence() > count.sequence() && (own.or(logged).is_some() || has_left) {
            break;
        }
        match event.patient_fact()? {
            PatientFact::Triaged(category) => own = Some(category.area()),
            PatientFact::Moved(area) => logged = Some(*area),
            PatientFact::Loaded { .. }
            | PatientFact::Departed { .. }
            | PatientFact::Released { .. }
            | PatientFact::Arrived { .. } => has_left = true,
            _ => {}
        }
    }
    logged.or(own).filter(|_| !has_left)
}

pub(crate) fn head_counts(picture: &Picture, incident: &Incident) -> Vec<HeadCountLine> {
    counts_taken(picture, incident)
        .into_iter()
        .map(|(event, counted)| HeadCountLine { at: event.at, counted })
        .collect()
}

fn counts_taken<'a>(picture: &'a Picture, incident: &'a Incident) -> Vec<(&'a Event, PerTarp)> {
    let counted =
        |event: &'a Event| if let Fact::TarpsCounted(counted) = event.fact { Some((event, counted)) } else { None };
    picture.scene_events(incident).into_iter().filter_map(counted).collect()
}

pub(crate) fn count_heads(drafting: &mut Drafting, heads: PerTarp) -> Result<(), Refusal> {
    drafting.note(Fact::TarpsCounted(limits::heads("head count", heads)?))
}
