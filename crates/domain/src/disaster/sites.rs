//! Aid stations, field treatment sites and evacuation points. Each is a destination like a hospital, and patients go on
//! from it by a transfer.

use serde::Serialize;
use ts_rs::TS;

use super::fact::DisasterFact;
use crate::{
    command::{drafting::Drafting, limits},
    hospital::{reports, status::Outcome},
    incident::Incident,
    log::fact::Fact,
    names::HospitalName,
    patient::{Patient, tag::PatientId},
    picture::Picture,
    plan::choices,
    refusal::Refusal,
    time::Timestamp,
    transport::destination::Stage,
    triage::category::PerTarp,
    words::{comparable, counted, quoted},
};

#[derive(Clone, Debug, Serialize, TS)]
#[non_exhaustive]
pub struct Site {
    pub name: String,
    pub kind: String,
    pub location: Option<String>,
    pub opened_at: Timestamp,
    pub is_closed: bool,
    /// The most urgent first.
    pub coming: Vec<PatientId>,
    pub here: Vec<PatientId>,
    /// Sent on, discharged or dead.
    pub gone: usize,
}

pub(crate) struct Opening {
    pub name: String,
    pub kind: String,
    pub location: Option<String>,
    pub place: (Option<f64>, Option<f64>),
    /// With none, Control sends patients there only by choice.
    pub room: Option<PerTarp>,
}

pub fn kinds<'a>(picture: &'a Picture, incident: &Incident) -> &'a [String] {
    &choices::annex(picture, incident).disaster.sites
}

/// In the order opened.
pub fn sites(picture: &Picture, incident: &Incident) -> Vec<Site> {
    let events = picture.entries_of(incident).flat_map(|entries| &entries.defining);
    let mut events = Vec::from_iter(events.filter(|event| picture.ledger.is_in_force(event)));
    events.sort_unstable_by_key(|event| event.sequence());
    let mut sites: Vec<Site> = Vec::new();
    for event in events {
        match &event.fact {
            Fact::SiteAdded(site) if !sites.iter().any(|other| site.id().is(&other.name)) => {
                let name = site.id();
                let at = |is_so: &dyn Fn(&Patient, Stage) -> bool| {
                    let found =
                        incident.by_priority_among(|one| one.trip_to(name).is_some_and(|trip| is_so(one, trip.stage)));
                    Vec::from_iter(found.into_iter().map(|patient| patient.id.clone()))
                };
                let has_ended = |one: &Patient| one.has_died() || one.destination.outcome == Some(Outcome::Discharged);
                let here = at(&|one, stage| stage == Stage::Arrived && !has_ended(one));
                let has_been =
                    |one: &&Patient| one.trips().any(|trip| trip.stage == Stage::Arrived && trip.is_bound_for(name));
                sites.push(Site {
                    name: site.name.clone(),
                    kind: "Field treatment site".to_owned(),
                    location: None,
                    opened_at: event.at,
                    is_closed: incident.plan.hospital(&site.name).is_ok_and(|own| own.closed),
                    coming: at(&|_, stage| stage != Stage::Arrived),
                    gone: incident.patients().filter(has_been).count().saturating_sub(here.len()),
                    here,
                });
            }
            Fact::Disaster(DisasterFact::SiteOpened { name, kind, location }) => {
                for site in sites.iter_mut().filter(|site| HospitalName::of(name).is(&site.name)) {
                    (site.kind, site.location) = (kind.clone(), location.clone().or(site.location.take()));
                }
            }
            _ => {}
        }
    }
    sites
}

fn site_named(drafting: &Drafting, name: &str) -> Option<Site> {
    sites(drafting.picture, drafting.incident).into_iter().find(|site| HospitalName::of(name).is(&site.name))
}

/// Whatever is recorded must be known to have seen each opening and closing.
fn have_seen_the_rest(drafting: &mut Drafting) {
    let events = drafting.picture.entries_of(drafting.incident).flat_map(|entries| &entries.defining);
    drafting.also_seen.extend(events.filter(|event| matches!(event.fact, Fact::Disaster(_))).map(|event| event.id));
}

pub(crate) fn open(
    drafting: &mut Drafting,
    Opening { name, kind, location, place, room }: Opening,
) -> Result<(), Refusal> {
    let known = kinds(drafting.picture, drafting.incident);
    let kind = known.iter().find(|own| comparable(own) == comparable(&kind)).cloned().ok_or_else(|| {
        Refusal::new(format!("The plan has no kind of site {}. It has: {}.", quoted(&kind), known.join(", ")))
    })?;
    let location = limits::optional("location", location.as_deref(), limits::NOTE_CHARACTERS)?;
    have_seen_the_rest(drafting);
    match site_named(drafting, &name).filter(|site| site.is_closed) {
        Some(Site { name, .. }) => {
            drafting.note(Fact::Disaster(DisasterFact::SiteOpened { name: name.clone(), kind, location }))?;
            room.map_or(Ok(()), |room| reports::report_capacity(drafting, &name, room))
        }
        None => {
            let site = reports::new_site(drafting, &name, &kind, place, room)?;
            let opened = DisasterFact::SiteOpened { name: site.name.clone(), kind, location };
            drafting.note(Fact::SiteAdded(Box::new(site)))?;
            drafting.note(Fact::Disaster(opened))
        }
    }
}

pub(crate) fn close(drafting: &mut Drafting, name: &str) -> Result<(), Refusal> {
    let site = site_named(drafting, name).ok_or_else(|| Refusal::new(format!("There is no site {}.", quoted(name))))?;
    let left = site.here.len() + site.coming.len();
    if left > 0 {
        let (name, left) = (site.name, counted(left, "patient", "patients"));
        return Err(Refusal::new(format!(
            "{name} has {left} there or on the way. Send them on or discharge them first."
        )));
    }
    have_seen_the_rest(drafting);
    drafting.note(Fact::Disaster(DisasterFact::SiteClosed { name: site.name }))
}
