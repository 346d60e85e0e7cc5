//! Copying one part of an amateur radio message at the Control Facility.

use super::ics213::{Ics213, Listed, minute_of};
use crate::{
    command::{
        draft::{Context, Decision, Draft},
        limits,
    },
    incident::{self, Incident},
    log::{event::Event, fact::Fact, id::Scope, patient_fact::PatientFact},
    patient::{Patient, details::Details},
    picture::Picture,
    plan::{Plan, choices},
    refusal::Refusal,
    time::Timestamp,
    transport::mode::Mode,
    triage::category::Area,
    words::{comparable, counted, listed, quoted},
};

/// The drafts must begin a log of their own: they have seen nothing but the same tablet's earlier messages, so
/// where the scene's own records differ it is a race, and the more urgent category shows.
pub fn copy_ics213(picture: &Picture, part: &Ics213, context: &Context) -> Result<Decision, Refusal> {
    picture.must_be_control(context.station)?;
    let (ledger, number, scope) = (&picture.ledger, part.number, Scope::Incident(part.incident));
    let mut decision = Decision { incident: Some(part.incident), drafts: Vec::new() };
    if reason_to_pass_over(picture, part).is_some() {
        return Ok(decision);
    }
    let from_sender =
        || ledger.radio_copies.current().filter(|(_, own, copy)| (*own, copy.sender) == (scope, number.sender));
    let earlier = from_sender().filter(|(.., copy)| copy.tick < number.tick);
    let earlier = earlier.filter_map(|(log, ..)| ledger.events(log).last()).map(|last| last.id).collect();
    let later = from_sender().filter(|(.., copy)| copy.tick > number.tick).flat_map(|(log, ..)| ledger.events(log));
    let told_since: Vec<_> = later.filter_map(|event| Some(event.patient()?.0)).collect();
    decision.drafts.push(Draft::new(scope, Fact::RadioCopied(number), earlier));

    let opens = |event: &Event| matches!(event.fact, Fact::Opened { .. }) && !ledger.radio_copies.is_copy(event);
    let is_open =
        picture.entries_under(part.incident).is_some_and(|entries| entries.defining.iter().any(|event| opens(event)));
    let plan = match picture.incident(part.incident).filter(|_| is_open) {
        Some(incident) => incident.plan.clone(),
        None => {
            let plans = choices::plans(picture, context.plans, context.station);
            let plan = plans.into_iter().find(|plan| comparable(&plan.id) == comparable(&part.plan));
            let plan = plan.ok_or_else(|| {
                Refusal::new(format!("There is no plan {} here. Load it, and paste again.", quoted(&part.plan)))
            })?;
            let facts = [
                Some(Fact::Opened { plan: plan.clone(), drill: part.drill }),
                incident::commands::checked(part.particulars.clone())?,
            ];
            decision.drafts.extend(facts.into_iter().flatten().map(|fact| Draft::new(scope, fact, Vec::new())));
            plan
        }
    };
    decision.drafts.extend(part.merged.iter().map(|with| Draft::new(scope, Fact::Joined { with: *with }, Vec::new())));
    for patient in part.patients.iter().filter(|patient| !patient.keys.iter().any(|key| told_since.contains(&key))) {
        let known =
            [part.incident].iter().chain(&part.merged).find_map(|id| picture.incident(*id)?.patient(&patient.keys[0]));
        for (mut fact, at) in facts_of(patient, &plan)? {
            match (known.zip(at).is_some_and(|(known, at)| has_overruled(picture, known, &fact, at)), &mut fact) {
                // They have left all the same.
                (true, PatientFact::Departed { hospital, .. }) => *hospital = None,
                (true, _) => continue,
                _ => {}
            }
            let fact = Fact::Patient(patient.keys[0].clone(), fact);
            decision.drafts.push(Draft { at, ..Draft::new(scope, fact, Vec::new()) });
        }
    }
    Ok(decision)
}

/// Whether a message only repeats a triage or a course that the Control Facility knew of and has since changed.
fn has_overruled(picture: &Picture, patient: &Patient, told: &PatientFact, at: Timestamp) -> bool {
    let events = || patient.events.iter().filter_map(|event| Some((event, event.patient_fact()?)));
    let is_same = |event: &Event, fact: &PatientFact| match (told, fact) {
        (PatientFact::Departed { .. }, PatientFact::Diverted { .. }) => {
            !picture.ledger.by_control(event) && fact.sends_to() == told.sends_to()
        }
        (PatientFact::Departed { .. }, PatientFact::Departed { .. }) => {
            minute_of(event.at) == minute_of(at) && fact.sends_to() == told.sends_to()
        }
        _ => minute_of(event.at) == minute_of(at) && fact == told,
    };
    let changes = events().filter(|(event, fact)| {
        let is_alike = matches!(
            (told, fact),
            (PatientFact::Triaged(_), PatientFact::Triaged(_))
                | (PatientFact::Departed { .. }, PatientFact::Diverted { .. })
        );
        is_alike && picture.ledger.by_control(event) && picture.ledger.is_in_force(event)
    });
    changes.into_iter().any(|(change, _)| {
        events().any(|(event, fact)| is_same(event, fact) && picture.ledger.saw(change.id, event.id))
    })
}

fn reason_to_pass_over(picture: &Picture, part: &Ics213) -> Option<&'static str> {
    let (number, scope) = (&part.number, Scope::Incident(part.incident));
    if picture.ledger.has_originals(scope, number.message) {
        Some("the scene's own records are already here")
    } else if picture.ledger.radio_copies.parts_copied(scope, number.message).contains(&number.part) {
        Some("it was pasted before")
    } else {
        picture.ledger.is_outdated(scope, number).then_some("a later message has replaced it")
    }
}

/// What copying this part will do, asked before it is done.
pub fn copy_in_words(picture: &Picture, part: &Ics213) -> String {
    let number = part.number;
    let title = format!("Part {} of {}", number.part, number.parts);
    if let Some(reason) = reason_to_pass_over(picture, part) {
        return format!("{title} changes nothing: {reason}.");
    }
    format!("{title} copied: {}.", counted(part.patients.len(), "patient", "patients"))
}

/// For each message that still serves for an incident's records: the parts that have not come.
pub(crate) fn parts_missing(picture: &Picture, incident: &Incident) -> Vec<String> {
    let current = picture
        .ledger
        .radio_copies
        .current()
        .filter(|(_, scope, _)| scope.incident().is_some_and(|id| incident.members.contains(&id)));
    let mut messages: Vec<_> = current.map(|(_, scope, part)| (part.tick, scope, part.message, part.parts)).collect();
    messages.sort_unstable();
    messages.dedup();
    let missing = messages.into_iter().filter_map(|(_, scope, message, parts)| {
        let copied = picture.ledger.radio_copies.parts_copied(scope, message);
        let missing: Vec<String> =
            (1..=parts).filter(|part| !copied.contains(part)).map(|part| part.to_string()).collect();
        let (noun, number) = (if missing.len() == 1 { "part" } else { "parts" }, message.to_string().to_uppercase());
        (!missing.is_empty()).then(|| {
            format!("Radio message {number} lacks {noun} {} of {parts}, so the count may be short.", listed(missing))
        })
    });
    missing.collect()
}

fn facts_of(patient: &Listed, plan: &Plan) -> Result<Vec<(PatientFact, Option<Timestamp>)>, Refusal> {
    let unit = limits::optional("unit", patient.unit.as_deref(), limits::NAME_CHARACTERS)?;
    // A field site that the scene added is not in the plan here, and the patient has gone there all the same.
    let hospital = limits::optional("hospital", patient.hospital.as_deref(), limits::NAME_CHARACTERS)?
        .map(|name| plan.hospital(&name).map_or(name, |hospital| hospital.name.clone()));
    let eta_minutes = limits::within("ETA in minutes", patient.eta_minutes, 0..=limits::ETA_MINUTES)?;
    let details =
        Details { age: limits::within("age", patient.details.age, 0..=limits::AGE_YEARS)?, ..patient.details.clone() };
    let has_left = patient.left_at.is_some();

    // With no category, an empty description is what keeps the patient in the count.
    let is_described = details != Details::default() || patient.category.is_none();
    let mut facts = vec![
        patient.category.map(PatientFact::Triaged),
        is_described.then(|| PatientFact::Described(Box::new(details))),
    ];
    facts.extend(patient.keys[1..].iter().map(|key| Some(PatientFact::Merged { with: key.clone() })));
    facts.extend([
        patient.ready.then_some(PatientFact::Moved(Area::Loading)),
        patient.requested.then(|| PatientFact::Requested { unit: unit.clone(), mode: patient.mode }),
        hospital.clone().filter(|_| !has_left && !patient.arrived).map(|hospital| PatientFact::Assigned { hospital }),
        has_left.then(|| PatientFact::Departed {
            unit: unit.unwrap_or_default(),
            mode: patient.mode.unwrap_or(Mode::Ground),
            hospital: hospital.clone(),
            eta_minutes,
        }),
        hospital.filter(|_| patient.arrived).map(|hospital| PatientFact::Arrived { hospital }),
        patient.released.map(|disposition| PatientFact::Released { disposition, reason: None }),
    ]);
    let timed = |fact| match fact {
        PatientFact::Departed { .. } => (fact, patient.left_at),
        PatientFact::Triaged(_) => (fact, patient.triaged_at),
        _ => (fact, None),
    };
    Ok(facts.into_iter().flatten().map(timed).collect())
}
