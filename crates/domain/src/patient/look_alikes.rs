//! Two patients who may be one person, or whose records may be mixed.

use std::collections::BTreeSet;

use super::{Patient, chart::Chart, dispute::AlertCause};
use crate::{
    alert::{Alert, AlertKind, alert, remedy},
    command::table::Command,
    incident::Incident,
    log::{event::Event, fact::Fact, patient_fact::PatientFact},
    picture::Picture,
    review::history,
    tag_reader::likeness,
};

/// `flagged` are those whose tags end another's, or who were parted from another.
pub(crate) fn alerts(picture: &Picture, incident: &Incident, flagged: &[&Patient]) -> Vec<Alert> {
    let mut asked = BTreeSet::new();
    let mut ask = |one: &Patient, other: &Patient, text: String| {
        let pair = BTreeSet::from([one.id.clone(), other.id.clone()]);
        (!are_two(picture, incident, one, other) && asked.insert(pair)).then(|| one_or_two(one, other, text))
    };
    let mut alerts = Vec::new();
    for patient in flagged {
        for other in patient.look_alikes.iter().filter_map(|id| incident.patient(id)) {
            let text = format!("Tag {} may be only the end of tag {}.", tag_of(patient), tag_of(other));
            alerts.extend(ask(patient, other, text));
        }
        for (other, text) in once_one(picture, incident, patient) {
            alerts.extend(ask(patient, other, text));
        }
        alerts.extend(unclear_after_split(picture, incident, patient));
    }
    for mut alike in incident.roster.look_alikes() {
        alike.sort_by_key(|patient| patient.sequence);
        for (place, patient) in alike.iter().enumerate() {
            // One question for each patient is enough to find them all.
            let mut others = alike[..place]
                .iter()
                .chain(&alike[place + 1..])
                .filter(|other| !are_two(picture, incident, patient, other));
            let found = others.find_map(|other| Some((*other, likeness_in_words(patient, other)?)));
            alerts.extend(found.and_then(|(other, text)| ask(patient, other, text)));
        }
    }
    alerts
}

fn tag_of(patient: &Patient) -> &str {
    patient.tags.last().map_or(&patient.label, |tag| tag.as_str())
}

fn likeness_in_words(patient: &Patient, other: &Patient) -> Option<String> {
    let mut pairs = patient.tags.iter().flat_map(|own| other.tags.iter().map(move |theirs| (own, theirs)));
    let (own, theirs) = pairs.find(|(own, theirs)| likeness::are_alike(own, theirs))?;
    let who = |one: &Patient| {
        Some(one.details.age_and_sex())
            .filter(|who| !who.is_empty())
            .map_or(one.label.clone(), |who| format!("{} ({who})", one.label))
    };
    Some(if own == theirs {
        format!("Tag {own} is counted twice, as {} and {}.", who(patient), who(other))
    } else {
        format!("Tags {own} and {theirs} may be one tag, read two ways.")
    })
}

fn one_or_two(one: &Patient, other: &Patient, text: String) -> Alert {
    let (tag, with) = (one.id.as_str().to_owned(), other.id.as_str().to_owned());
    let remedies = vec![
        remedy("One person", Command::Merge { tag: tag.clone(), with: with.clone() }),
        remedy("Two people", Command::KeepApart { tag, from: with }),
    ];
    alert(AlertKind::PossibleDuplicate, &[one, other], format!("{text} Are they one person?"), remedies)
}

/// Whether a person has said so.
fn are_two(picture: &Picture, incident: &Incident, one: &Patient, other: &Patient) -> bool {
    let says_so = |one: &Patient, two: &Patient| {
        one.events.iter().any(|event| {
            let from = match event.patient() {
                Some((_, PatientFact::Distinct { from })) => from.clone(),
                Some((key, PatientFact::Split { station })) => key.split_off(*station),
                _ => return false,
            };
            incident.patient(&from).is_some_and(|from| from.id == two.id) && picture.ledger.is_in_force(event)
        })
    };
    says_so(one, other) || says_so(other, one)
}

/// Those from whom an undo has parted this patient, after records were made as if they were one.
fn once_one<'a>(picture: &Picture, incident: &'a Incident, patient: &Patient) -> Vec<(&'a Patient, String)> {
    let ledger = &picture.ledger;
    let each = patient.events.iter().filter(|link| ledger.is_undone(link)).filter_map(|link| {
        let fact = link.patient_fact()?;
        let other = incident.counted(&fact.links_to()?).filter(|other| other.id != patient.id)?;
        let undos = || ledger.logs.corrections(link).iter().filter(|undo| matches!(undo.fact, Fact::Undone(_)));
        let is_before_undo =
            |event: &Event| ledger.is_in_force(event) && !undos().any(|undo| ledger.saw(event.id, undo.id));
        let text = if let PatientFact::TagGiven { tag, .. } = fact {
            let is_under_tag =
                |event: &Event| event.patient().is_some_and(|(key, fact)| *key == tag.into() && fact.shows_a_person());
            other.events.iter().find(|event| is_under_tag(event) && is_before_undo(event))?;
            format!("Tag {tag} was given to {} and used, and then that was undone.", patient.label)
        } else {
            let mut both = patient.events.iter().chain(&other.events);
            both.find(|event| event.says(ends_stay) && ledger.saw(event.id, link.id) && is_before_undo(event))?;
            format!(
                "{} and {} left the scene as one person, and then the merge was undone.",
                patient.label, other.label
            )
        };
        Some((other, text))
    });
    each.collect()
}

fn ends_stay(fact: &PatientFact) -> bool {
    fact.is_departure() || fact.is_arrival() || matches!(fact, PatientFact::Released { .. })
}

/// Once a tag is known to be on two people, what was recorded under it before then may be either's.
fn unclear_after_split(picture: &Picture, incident: &Incident, patient: &Patient) -> Vec<Alert> {
    let ledger = &picture.ledger;
    let mut alerts = Vec::new();
    for ruling in patient.events.iter().filter(|event| ledger.is_in_force(event)) {
        let (key, twin, is_split) = match ruling.patient() {
            Some((key, PatientFact::Split { station })) => (key.clone(), key.split_off(*station), true),
            Some((key, PatientFact::Distinct { from })) if key.shares_tag(from) => (key.whole(), from.clone(), false),
            _ => continue,
        };
        let Some(twin) = incident.counted(&twin).filter(|twin| twin.id != patient.id) else { continue };
        for (own, other) in [(patient, twin), (twin, patient)] {
            let chart = Chart::new(&own.events, ledger);
            let first = own.events.iter().find(|event| event.says(|fact| fact.category().is_some()));
            let may_be_theirs = |event: &Event| match (first.or(own.events.first()), other.events.first()) {
                // A split goes by station, which says nothing of a third one, of one that knew both as one, or of
                // what one recorded before it had tagged either.
                (Some(first), Some(_)) if is_split => {
                    let knew_both = other.events.iter().any(|theirs| ledger.saw(event.id, theirs.id));
                    !ledger.saw(event.id, ruling.id)
                        && (first.author != event.author || knew_both || ledger.saw(first.id, event.id))
                }
                (_, Some(theirs)) => !ledger.saw(event.id, theirs.id) && !ledger.saw(theirs.id, event.id),
                _ => false,
            };
            let is_unclear = |event: &&Event| {
                event.patient().is_some_and(|(written, _)| *written == key)
                    && may_be_theirs(event)
                    && !chart.is_settled(AlertCause::SplitUnclear, &[event.id])
            };
            let matters = |fact: &PatientFact| {
                ends_stay(fact) || matches!(fact, PatientFact::Triaged(_) | PatientFact::Requested { .. })
            };
            let unclear = Vec::from_iter(chart.those(matters).filter(is_unclear));
            alerts.extend((!unclear.is_empty()).then(|| which_one(picture, own, other, unclear)));
        }
    }
    alerts
}

fn which_one(picture: &Picture, own: &Patient, other: &Patient, unclear: Vec<&Event>) -> Alert {
    let entries = unclear.iter().map(|event| event.id).collect();
    let remedies = vec![
        remedy(own.label.clone(), Command::Settle { tag: own.id.as_str().to_owned(), cause: AlertCause::SplitUnclear }),
        remedy(other.label.clone(), Command::Refile { entries, tag: other.id.as_str().to_owned(), to: None }),
    ];
    let records = history::attributed(picture, unclear);
    let text =
        format!("Before tag {} was known to be on two people: {records}. Which patient was that?", own.id.called());
    alert(AlertKind::PossibleDuplicate, &[own, other], text, remedies)
}
