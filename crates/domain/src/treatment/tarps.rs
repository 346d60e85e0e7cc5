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
    let held = incident.tally(("held at", ()), |patient| patient.held_at);
    let tagged = PerTarp::of_each(held.each().map(|(area, count)| (*area, count)));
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

/// Those whom the last head count was to find on each tarp, though nobody had logged them there by then.
pub(super) fn not_yet_there(picture: &Picture, incident: &Incident) -> PerTarp {
    let Some((count, _)) = shown(&unreplaced_counts(picture, incident)) else { return PerTarp::default() };
    let is_awaited = |patient: &&Patient| {
        let in_force = patient.events.iter().filter(|event| picture.ledger.is_in_force(event));
        let mut before = in_force.filter(|event| came_before(picture, event, count)).peekable();
        before.peek().is_some() && !before.any(|event| event.says(|fact| matches!(fact, PatientFact::Moved(_))))
    };
    incident.patients().filter(is_awaited).filter_map(|patient| held_during(picture, count, patient)).collect()
}

/// How many more the last head count found than have been recorded, on all the tarps together.
pub(crate) fn shortfall(picture: &Picture, incident: &Incident) -> Option<(PerTarp, i32)> {
    let LastCount { counted, known, later, .. } = last_count(picture, incident)?;
    let [heads, known, later] = [counted, known, later].map(PerTarp::total);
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
    let (event, counted) = shown(&unreplaced_counts(picture, incident))?;
    let found = incident.tally(("head count", event.id), |patient| {
        let was_known = patient.events.first().is_some_and(|first| came_before(picture, first, event));
        Some((was_known, held_during(picture, event, patient)?))
    });
    let [known, later] = [true, false].map(|was_known| {
        PerTarp::of_each(
            found.each().filter(|((own, _), _)| *own == was_known).map(|((_, area), count)| (*area, count)),
        )
    });
    Some(LastCount { at: event.at, counted, known, later })
}

/// By what the counter had seen, or else by the clocks. How busy either tablet was says nothing.
fn came_before(picture: &Picture, event: &Event, count: &Event) -> bool {
    if !event.entered_late && !count.entered_late {
        if event.author == count.author {
            return event.sequence() < count.sequence();
        }
        if picture.ledger.saw(count.id, event.id) {
            return true;
        }
    }
    count.at.since(event.at) >= 0
}

/// More than one if they did not see each other.
pub(super) fn unreplaced_counts<'a>(picture: &'a Picture, incident: &'a Incident) -> Vec<(&'a Event, PerTarp)> {
    let all = counts_taken(picture, incident);
    let replaces = |later: &Event, earlier: &Event| {
        // An older station does not say that it had seen its own. Both halves of a copied folder have one author.
        let is_own_next =
            later.author == earlier.author && later.tick > earlier.tick && later.at.since(earlier.at) >= 0;
        let knew = is_own_next || picture.ledger.saw(later.id, earlier.id);
        knew && came_before(picture, earlier, later)
    };
    all.iter().copied().filter(|(count, _)| !all.iter().rev().any(|(other, _)| replaces(other, count))).collect()
}

/// The later if the times are clearly apart, and else the one that found more.
pub(super) fn shown<'a>(counts: &[(&'a Event, PerTarp)]) -> Option<(&'a Event, PerTarp)> {
    let latest =
        counts.iter().filter(|(count, _)| !counts.iter().any(|(other, _)| other.at.is_clearly_after(count.at)));
    latest.copied().max_by_key(|(count, heads)| (heads.total(), heads.immediate, heads.delayed, count.at.0))
}

/// Someone first recorded after a count may be whom it found, or may have come since.
fn accounted_for(heads: i32, known: i32, later: i32) -> i32 {
    heads.clamp(known, known.saturating_add(later))
}

/// Where a head count should have found a patient, or else where they first were.
fn held_during(picture: &Picture, count: &Event, patient: &Patient) -> Option<Area> {
    if patient.events.iter().rev().all(|event| came_before(picture, event, count)) {
        return patient.held_at;
    }
    let (mut own, mut logged, mut has_left) = (None, None, false);
    let in_force = patient.events.iter().filter(|event| picture.ledger.is_in_force(event));
    let (before, after): (Vec<_>, Vec<_>) = in_force.partition(|event| came_before(picture, event, count));
    for (place, event) in before.iter().chain(&after).enumerate() {
        if place >= before.len() && (own.or(logged).is_some() || has_left) {
            break;
        }
        match event.patient_fact()? {
            PatientFact::Triaged(category) => {
                (own, logged) = (Some(category.area()), logged.filter(|area| *area != Area::Morgue))
            }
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
    drafting.also_seen.extend(drafting.picture.heads_in(drafting.incident));
    drafting.note(Fact::TarpsCounted(limits::heads("head count", heads)?))
}
