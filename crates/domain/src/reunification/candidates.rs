//! The patients who may be the person sought.

use std::cmp::Reverse;

use serde::Serialize;
use ts_rs::TS;

use super::{
    disclosure,
    likeness::{self, Likeness},
    names::Name,
    sought::Sought,
};
use crate::{
    identity::{appearance::PhotoOf, known::Photo},
    incident::Incident,
    log::id::IncidentId,
    names::HospitalName,
    patient::{Patient, search, tag::PatientId},
    picture::{Picture, in_order},
    refusal::Refusal,
    time::{HOUR, Timestamp},
    words::comparable,
};

pub(crate) const MOST_SHOWN: usize = 20;
/// A namesake from longer ago, or from later, says nothing of the person who is sought.
pub(crate) const WITHIN_DAYS: i64 = 14;

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Candidate {
    pub incident: IncidentId,
    pub incident_name: String,
    pub first_seen_at: Timestamp,
    pub patient: PatientId,
    pub label: String,
    pub name: Option<String>,
    pub name_from_license: bool,
    /// Age, sex and description.
    pub description: String,
    pub unaccompanied: bool,
    /// Never of a wound.
    pub photos: Vec<Photo>,
    /// Where they are now, in a family's words.
    pub whereabouts: String,
    /// That hospital's.
    pub phone: Option<String>,
    pub fits: Vec<String>,
    pub differs: Vec<String>,
    /// Only the office that the plan names is ever shown someone who has this.
    pub withheld_for: Option<&'static str>,
}

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Candidates {
    /// The likeliest first.
    pub shown: Vec<Candidate>,
    /// How many more there are, who fit less well.
    pub more: usize,
}

pub(crate) struct Match<'a> {
    pub incident: &'a Incident,
    pub patient: &'a Patient,
    likeness: Likeness,
}

/// The patients of one incident whom a reader may be told of, with their names read once.
struct Listed<'a> {
    incident: &'a Incident,
    patients: Vec<(&'a Patient, Option<Name>)>,
}

/// Whoever is withheld is left out before anything is compared or counted, so no answer depends on them.
pub(crate) struct Register<'a>(Vec<Listed<'a>>);

/// One that is still open may have been opened by a tablet whose clock is wrong.
pub(crate) fn is_about(is_closed: bool, opened_at: Option<Timestamp>, at: Timestamp, now: Timestamp) -> bool {
    let is_near = |other: Timestamp| other.0.abs_diff(at.0) <= (WITHIN_DAYS * 24 * HOUR).unsigned_abs();
    (!is_closed && is_near(now)) || opened_at.is_some_and(is_near)
}

impl<'a> Register<'a> {
    /// An incident `is_wanted` by whether it is closed, and when it was opened.
    pub fn of(picture: &'a Picture, is_wanted: impl Fn(bool, Option<Timestamp>) -> bool, with_withheld: bool) -> Self {
        let incidents =
            picture.incidents_whose(|_, card| !card.summary.drill && is_wanted(true, card.summary.opened_at));
        let wanted = incidents.filter(|incident| is_wanted(incident.closed, incident.opened_at));
        let listed = in_order(wanted).into_iter().map(|incident| {
            let is_listed = |patient: &Patient| {
                disclosure::may_be_told(picture, incident, patient)
                    || (with_withheld && disclosure::is_real(incident, patient))
            };
            let patients = incident.in_sequence_among(is_listed).into_iter();
            Listed { incident, patients: patients.map(|one| (one, one.any_name().and_then(Name::of))).collect() }
        });
        Self(listed.collect())
    }

    /// The likeliest first, and of equals those of open incidents.
    pub fn matches(&self, sought: &Sought, is_wanted: impl Fn(&Incident) -> bool) -> Vec<Match<'a>> {
        let (text, mut all) = (sought.name.as_deref().unwrap_or_default(), Vec::new());
        let (name, may_be_tag) = (Name::of(text), comparable(text).len() >= 3 && text.contains(char::is_numeric));
        for Listed { incident, patients } in self.0.iter().filter(|listed| is_wanted(listed.incident)) {
            let tagged = if may_be_tag { search::search(incident, text) } else { Vec::new() };
            all.extend(patients.iter().filter_map(|(patient, own)| {
                let has_the_tag = tagged.contains(&&patient.id);
                let likeness = likeness::likeness((sought, name.as_ref()), (patient, own.as_ref()), has_the_tag)?;
                Some(Match { incident, patient, likeness })
            }));
        }
        all.sort_by_key(|one| Reverse(one.likeness.weight));
        all
    }
}

impl<'a> Match<'a> {
    /// For someone whom a person has chosen, however little is known to fit.
    pub fn by_choice(incident: &'a Incident, patient: &'a Patient) -> Self {
        Self { incident, patient, likeness: Likeness::default() }
    }

    pub fn shown(self, picture: &Picture) -> Candidate {
        let Self { incident, patient, likeness: Likeness { fits, differs, .. } } = self;
        let known = patient.identity();
        let sex = patient.details.sex.map(|sex| sex.word().to_lowercase()).filter(|sex| sex != "unknown");
        let born = patient.any_birth_date().map(|born| format!("born {}", born.in_words()));
        let looks = Some(known.description.clone()).filter(|looks| !looks.is_empty());
        let is_there = |name: HospitalName| incident.plan.hospitals.iter().find(|hospital| hospital.id() == name);
        Candidate {
            incident: incident.id,
            incident_name: incident.name().to_owned(),
            first_seen_at: patient.first_seen_at,
            patient: patient.id.clone(),
            label: disclosure::label(picture, incident, patient),
            name: patient.any_name().map(str::to_owned),
            name_from_license: known.name_from_license,
            description: Vec::from_iter([patient.age_in_words(), born, sex, looks].into_iter().flatten()).join(", "),
            unaccompanied: known.unaccompanied,
            photos: known.photos.iter().filter(|photo| !photo.undone && photo.of != PhotoOf::Wound).copied().collect(),
            whereabouts: disclosure::whereabouts(incident, patient),
            phone: patient
                .destination
                .bound_for()
                .filter(|_| patient.has_left)
                .and_then(is_there)
                .and_then(|at| at.phone.clone()),
            fits,
            differs,
            withheld_for: disclosure::withheld_for(picture, incident, patient),
        }
    }
}

/// Over the real incidents of the last two weeks, or with `any_time` all of them. It gives the words as they were
/// understood too.
pub fn search(
    picture: &Picture,
    sought: Sought,
    any_time: bool,
    now: Timestamp,
) -> Result<(Sought, Candidates), Refusal> {
    let sought = sought.checked(now)?;
    let all = Register::of(picture, |closed, opened| any_time || is_about(closed, opened, now, now), false)
        .matches(&sought, |_| true);
    let more = all.len().saturating_sub(MOST_SHOWN);
    Ok((sought, Candidates { shown: all.into_iter().take(MOST_SHOWN).map(|one| one.shown(picture)).collect(), more }))
}
