//! Before closing: everyone who is not accounted for, and what is still owed.

use serde::Serialize;
use ts_rs::TS;

use super::Incident;
use crate::{
    disaster::{evacuation, sites},
    patient::{
        Patient,
        tag::{PatientId, Tag},
    },
    picture::Picture,
    transport::destination::Stage,
    treatment::tarps,
    triage::category::Area,
    words::{counted, listed},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum GapKind {
    NoDestination,
    NotDeparted,
    LeftWithoutDestination,
    NotInMorgue,
    ArrivalUnconfirmed,
    DepartureUnlogged,
    NoPatientRecord,
    TransferUnlogged,
    StillInBuilding,
    StillAtSite,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Gap {
    pub kind: GapKind,
    pub heading: &'static str,
    pub patients: Vec<PatientId>,
    pub tags: Vec<Tag>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Reconciliation {
    /// Living patients who are still on scene, or who left for nobody knows where.
    pub unaccounted: usize,
    /// The gravest first. Empty ones are left out.
    pub gaps: Vec<Gap>,
    /// People whom the last head count found, but who had no record then.
    pub uncounted: Option<String>,
    /// What the plan asks for afterwards.
    pub follow_up: Vec<String>,
}

/// What a reconciliation comes to.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Verdict {
    pub verdict: String,
    pub is_settled: bool,
    /// For the button that closes the incident.
    pub closing: String,
}

/// Someone who is on the road is not accounted for until a hospital says that they came.
pub fn verdict(reconciliation: &Reconciliation) -> Verdict {
    let count = |kind| reconciliation.gaps.iter().filter(|gap| gap.kind == kind).map(|gap| gap.patients.len()).sum();
    let (lost, inside) = (reconciliation.unaccounted, count(GapKind::StillInBuilding));
    let open = [
        (lost, "patient", "patients", "not accounted for"),
        (inside, "patient", "patients", "still in the building"),
        (count(GapKind::StillAtSite), "patient", "patients", "still at an aid station"),
        (count(GapKind::ArrivalUnconfirmed), "arrival", "arrivals", "not confirmed"),
    ];
    let open = open.into_iter().filter(|(count, ..)| *count > 0);
    let open = Vec::from_iter(open.map(|(count, one, many, what)| format!("{} {what}", counted(count, one, many))));
    let (verdict, closing) = match open.first() {
        None => ("Every recorded patient is accounted for.".to_owned(), "Close the incident".to_owned()),
        Some(_) if lost > 0 => (format!("{}.", listed(&open)), format!("Close anyway, with {lost} not accounted for")),
        Some(first) => {
            let close = if inside > 0 { "Close anyway" } else { "Close the incident" };
            (format!("{}.", listed(&open)), format!("{close}, with {first}"))
        }
    };
    Verdict { verdict, is_settled: open.is_empty() && reconciliation.uncounted.is_none(), closing }
}

pub fn reconciliation(picture: &Picture, incident: &Incident) -> Reconciliation {
    let (patients, needs_records) =
        (incident.by_priority(), incident.level_for_records().is_some_and(|level| level.patient_records));
    let gap = |kind, heading, is_in: &dyn Fn(&Patient, Stage, bool) -> bool| {
        let found =
            patients.iter().filter(|one| is_in(one, one.destination.stage, one.destination.sent_to().is_some()));
        let tags = found.clone().filter_map(|patient| patient.tags.last().cloned()).collect();
        Gap { kind, heading, patients: found.map(|patient| patient.id.clone()).collect(), tags }
    };
    let lost = [
        gap(GapKind::NoDestination, "On scene, with no destination", &|one, _, sent| one.transportable && !sent),
        gap(GapKind::NotDeparted, "Given a hospital, but no departure is logged", &|one, _, sent| {
            one.transportable && sent
        }),
        gap(GapKind::LeftWithoutDestination, "Departed, to nobody knows where", &|_, stage, sent| {
            stage == Stage::Departed && !sent
        }),
    ];
    let (inside, sites) = (evacuation::still_inside(picture, incident), sites::sites(picture, incident));
    let loose_ends = [
        Gap {
            kind: GapKind::StillInBuilding,
            heading: "Still in the building, with any of other incidents",
            patients: inside.iter().map(|one| one.id.clone()).collect(),
            tags: inside.iter().filter_map(|one| one.tags.last().cloned()).collect(),
        },
        gap(GapKind::StillAtSite, "At an aid station, and not sent on or discharged", &|one, _, _| {
            sites.iter().any(|site| site.here.contains(&one.id))
        }),
        gap(GapKind::NotInMorgue, "Deceased, with no place recorded", &|one, stage, _| {
            stage == Stage::OnScene
                && !one.transportable
                && one.area != Some(Area::Morgue)
                && one.details.found_at.is_none()
        }),
        gap(GapKind::ArrivalUnconfirmed, "Departed; arrival not confirmed", &|_, stage, sent| {
            stage == Stage::Departed && sent
        }),
        // A mistyped tag at a hospital's door would otherwise take someone off the scene unnoticed.
        gap(GapKind::DepartureUnlogged, "Arrived with no departure logged; check that they left", &|one, stage, _| {
            stage == Stage::Arrived && one.first_trip().departure.is_none() && !one.began_at_door()
        }),
        gap(GapKind::TransferUnlogged, "To be transferred, with no departure logged", &|one, _, _| {
            one.is_leaving_hospital() && !incident.is_inpatients(&one.destination)
        }),
        gap(GapKind::NoPatientRecord, "Transported, with no patient record", &|one, _, _| {
            needs_records && one.first_trip().departure.is_some() && !one.has_record
        }),
    ];
    let follow_up = incident.plan.follow_up.iter().filter(|item| item.from_patients <= incident.size());
    Reconciliation {
        unaccounted: lost.iter().map(|gap| gap.patients.len()).sum(),
        gaps: lost.into_iter().chain(loose_ends).filter(|gap| !gap.patients.is_empty()).collect(),
        uncounted: uncounted(picture, incident),
        follow_up: follow_up.map(|item| item.text.clone()).collect(),
    }
}

fn uncounted(picture: &Picture, incident: &Incident) -> Option<String> {
    let (counted, more) = tarps::shortfall(picture, incident)?;
    let tarps = listed(counted.each().map(|(category, count)| format!("{count} {}", category.word())));
    Some(format!("The last head count ({tarps}) found {more} more than have been recorded."))
}
