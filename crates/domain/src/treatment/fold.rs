//! A patient's time on the tarps: where and for how long, what was done, and when to look again.

use serde::Serialize;
use ts_rs::TS;

use super::care::{CrewRecord, Treatment};
use crate::{
    log::{event::Event, patient_fact::PatientFact},
    patient::{
        chart::{Chart, Doubt, differ},
        dispute::AlertCause,
    },
    plan::TriageRules,
    time::Timestamp,
    triage::category::{Area, Category},
};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Stay {
    pub area: Area,
    pub on: Timestamp,
    pub off: Option<Timestamp>,
}

/// Where the patient was last logged. Of two moves that did not see each other, that is the clearly later one, or else
/// the one to the closer care. Nobody living is shown in the morgue.
pub(crate) fn place<'a>(chart: &Chart<'a>, is_living: bool) -> (Option<(Area, &'a Event)>, Option<Doubt>) {
    let all = chart.unreplaced(|fact| if let PatientFact::Moved(area) = fact { Some(*area) } else { None });
    let is_history = |event: &Event| {
        all.iter().any(|(_, other)| {
            other.at.is_clearly_after(event.at) || (chart.knew(event, other) && !chart.knew(other, event))
        })
    };
    let moves = Vec::from_iter(all.iter().copied().filter(|(_, event)| !is_history(event)));
    let shown =
        moves.iter().copied().filter(|(area, _)| !is_living || *area != Area::Morgue).min_by_key(|(area, _)| *area);
    let cause = match shown {
        None if !moves.is_empty() => Some(AlertCause::LivingInMorgue),
        _ => differ(&moves).then_some(AlertCause::PlacesDiffer),
    };
    (shown, cause.map(|cause| Doubt { cause, records: moves.iter().map(|(_, event)| event.id).collect() }))
}

pub(crate) fn stays(chart: &Chart) -> Vec<Stay> {
    let mut stays: Vec<Stay> = Vec::new();
    let mut has_left = false;
    for event in &chart.events {
        let next = match event.patient_fact() {
            Some(PatientFact::Moved(area)) => Some(*area),
            Some(PatientFact::Loaded { .. } | PatientFact::Departed { .. } | PatientFact::Released { .. }) => None,
            _ => continue,
        };
        has_left |= next.is_none();
        match stays.last_mut().filter(|stay| stay.off.is_none()) {
            Some(stay) if Some(stay.area) == next => continue,
            Some(stay) => stay.off = Some(event.at),
            None => {}
        }
        // A move that is logged after the patient has gone has no known end.
        stays.extend(next.map(|area| Stay { area, on: event.at, off: has_left.then_some(event.at) }));
    }
    stays
}

/// When the oldest tourniquet that is still on went on. Only someone who knew of one can have taken it off.
pub(crate) fn tourniquet_at(chart: &Chart) -> Option<Timestamp> {
    let of_kind = |wanted| {
        let is_kind =
            move |fact: &PatientFact| matches!(fact, PatientFact::Treated { treatment, .. } if *treatment == wanted);
        chart.events.iter().filter(move |event| event.patient_fact().is_some_and(is_kind))
    };
    let still_on = of_kind(Treatment::Tourniquet)
        .filter(|on| !of_kind(Treatment::TourniquetsOff).any(|off| chart.replaces(off, on)));
    still_on.map(|on| on.at).min_by_key(|at| at.0)
}

pub(crate) fn looked_at(chart: &Chart) -> Option<Timestamp> {
    let is_look = |fact: &PatientFact| matches!(fact, PatientFact::Triaged(_) | PatientFact::Vitals(_));
    let all = chart.standing(chart.those(is_look));
    // One that is entered late does not set the clock back.
    let is_older = |look: &Event| all.iter().any(|other| other.at.since(look.at) > 0 && chart.knew(look, other));
    let looks = Vec::from_iter(all.iter().copied().filter(|look| !is_older(look)));
    // Of looks that did not see each other, the earlier counts unless the other is clearly later.
    let counted = looks.iter().find(|look| !looks.iter().any(|other| other.at.is_clearly_after(look.at)));
    Some(counted.or(chart.events.first())?.at)
}

/// Someone who has never been assessed is due at once.
pub(crate) fn look_due_at(looked_at: Timestamp, category: Option<Category>, rules: &TriageRules) -> Timestamp {
    let minutes = rules
        .recheck_minutes
        .each()
        .into_iter()
        .find(|(each, _)| Some(*each) == category)
        .map_or(0, |(_, minutes)| minutes);
    Timestamp(looked_at.0.saturating_add(i64::from(minutes) * 60_000))
}

/// Whether the tag in use has been torn to a more urgent category than the patient now has. A strip cannot go back on.
pub(crate) fn improved_on_this_tag(chart: &Chart, now: Option<Category>) -> bool {
    let (mut latest, mut worst) = (None, None);
    for fact in chart.events.iter().filter_map(|event| event.patient_fact()) {
        match fact {
            PatientFact::Triaged(category) => {
                (latest, worst) = (Some(*category), Some(worst.unwrap_or(*category).min(*category)))
            }
            PatientFact::TagGiven { .. } => worst = latest,
            _ => {}
        }
    }
    worst.is_some() && worst < now && now != Some(Category::Deceased)
}

pub(crate) fn crew_record<'a>(chart: &Chart<'a>) -> Option<&'a CrewRecord> {
    chart
        .unreplaced(|fact| if let PatientFact::CrewRecorded(record) = fact { Some(&**record) } else { None })
        .pop()
        .map(|(record, _)| record)
}
