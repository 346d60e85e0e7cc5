//! Whom a tag at a hospital's door names. The door does not know which incident it is from, and numbers come round again.

use crate::{
    drill::parts::{self, Part},
    incident::Incident,
    names::HospitalName,
    patient::{Patient, finding, tag::PatientId},
    picture::{Picture, in_order},
    refusal::Refusal,
    tag_reader::likeness,
    time::Timestamp,
    transport::destination::Stage,
    words::listed,
};

/// An incident's claim on someone at a door, the weakest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    HasTheTag,
    HasThemHere,
    SentThem,
}

pub(crate) fn is_expected(patient: &Patient, hospital: HospitalName) -> bool {
    patient.trip_to(hospital).is_some_and(|trip| trip.stage != Stage::Arrived)
}

/// Those who wear the tag; or, if nobody does, those sent here whose label it is or whose tag it is likely to be.
fn candidates<'a>(incident: &'a Incident, key: &PatientId, hospital: HospitalName) -> Vec<&'a Patient> {
    let wearers = finding::wearers(incident, key);
    let Some(tag) = key.tag().filter(|_| wearers.is_empty()) else { return wearers };
    let is_coming =
        |one: &Patient| is_expected(one, hospital) || one.awaiting_answer && one.destination.stage == Stage::Departed;
    if let Some(labeled) =
        incident.labeled(tag.as_str()).filter(|one| is_coming(one) || one.trip_to(hospital).is_some())
    {
        return vec![labeled];
    }
    // Someone who is here already may be scanned again, but a longer tag is more likely to be a stranger's.
    let is_again =
        |one: &Patient| one.trip_to(hospital).is_some() && !one.tags.iter().any(|own| likeness::only_holds(&tag, own));
    finding::likely(incident, &tag).into_iter().filter(|one| is_coming(one) || is_again(one)).collect()
}

/// Those sent here of whose tags this would be the end, were it not too short to go by.
fn too_few<'a>(incident: &'a Incident, key: &PatientId, hospital: HospitalName) -> Vec<&'a Patient> {
    let alike = key.tag().into_iter().flat_map(|tag| incident.ending_in_too_few(&tag));
    alike.filter(|patient| patient.trip_to(hospital).is_some()).collect()
}

/// In the order of a list, and with others too.
fn of_the_day(picture: &Picture, at: Timestamp) -> Vec<&Incident> {
    in_order(picture.incidents_during(|span| span.is_near(at)))
}

/// The real incident of the day that has this patient, where that is not the one that was `asked`.
pub(crate) fn incident_at_door<'a>(
    picture: &'a Picture,
    asked: &Incident,
    text: &str,
    hospital: &str,
    at: Timestamp,
) -> Option<&'a Incident> {
    let hospital = HospitalName::of(hospital);
    // Between equal claims, the whole tag outranks a likeness.
    let claim = |incident: &Incident| {
        let key = finding::key(picture, incident, text).ok()?;
        let each = candidates(incident, &key, hospital).into_iter().chain(too_few(incident, &key, hospital));
        let strength = |patient: &Patient| match patient.trip_to(hospital) {
            Some(trip) if trip.stage != Stage::Arrived => Some(Claim::SentThem),
            _ if incident.closed => None,
            Some(_) => Some(Claim::HasThemHere),
            None if incident.id != asked.id && patient.destination.stage == Stage::Arrived => None,
            None => Some(Claim::HasTheTag),
        };
        each.filter_map(|patient| Some((strength(patient)?, incident.counted(&key).is_some()))).max()
    };
    let own = claim(asked);
    // A drill's tags are often real ones' numbers, so a scan in a drill leaves it only for someone who was sent here.
    let least = match own {
        Some(_) if asked.drill && asked.is_of_the_day(at) => return None,
        _ if asked.drill => Some((Claim::HasTheTag, true)),
        own => own.filter(|_| asked.is_of_the_day(at)),
    };
    let others = of_the_day(picture, at).into_iter().rev().filter(|other| !other.drill && other.id != asked.id);
    let claims = others.filter_map(|other| Some((Some(claim(other)?), other)));
    let claims = claims.filter(|(claim, other)| *claim > least && other.is_of_the_day(at));
    // An earlier day's patient, whom nobody is waiting for, only shares the number.
    let is_old_news = own.is_some_and(|(strength, _)| strength < Claim::SentThem);
    claims
        .max_by_key(|(claim, _)| *claim)
        .map(|(_, other)| other)
        .or_else(|| todays_instead(picture, asked, at).filter(|_| is_old_news))
}

/// For a door that names no incident: one that sent this tag here, else one that has it, else the newest. Real ones come first.
pub(crate) fn likeliest_incident<'a>(
    picture: &'a Picture,
    text: Option<&str>,
    hospital: &str,
    at: Timestamp,
) -> Result<&'a Incident, Refusal> {
    let name = HospitalName::of(hospital);
    let has_sent = |incident: &Incident| {
        let key = text.and_then(|text| finding::key(picture, incident, text).ok());
        key.is_some_and(|key| candidates(incident, &key, name).iter().any(|one| one.trip_to(name).is_some()))
    };
    let own = of_the_day(picture, at).into_iter().filter(|incident| {
        (!incident.closed || incident.is_of_the_day(at))
            && incident.plan.hospital(hospital).is_ok()
            && !parts::plays(picture, incident, Part::Hospitals)
    });
    let has_tag = |incident: &Incident| {
        let key = text.and_then(|text| finding::key(picture, incident, text).ok());
        !incident.closed && key.is_some_and(|key| incident.counted(&key).is_some())
    };
    own.min_by_key(|incident| (!has_sent(incident), incident.drill, !incident.is_of_the_day(at), !has_tag(incident)))
        .ok_or_else(|| Refusal::new("No incident is open. Ask Control to open one, and note the tag."))
}

/// For an incident in which nothing has happened today: a real one that is going on.
fn todays_instead<'a>(picture: &'a Picture, incident: &Incident, at: Timestamp) -> Option<&'a Incident> {
    others_open(picture, incident).find(|other| other.is_of_the_day(at)).filter(|_| !incident.is_of_the_day(at))
}

/// The other real incidents, whose tags this one's door may meet.
fn others_open<'a>(picture: &'a Picture, incident: &Incident) -> impl Iterator<Item = &'a Incident> {
    let others = picture.current_incidents().into_iter();
    others.filter(|other| !incident.drill && other.id != incident.id && !other.closed && !other.drill)
}

/// Why an arrival that nothing else would question may be someone else's.
pub(super) fn doubt(
    picture: &Picture,
    incident: &Incident,
    key: &PatientId,
    hospital: HospitalName,
    at: Timestamp,
) -> Option<&'static str> {
    let is_only_assigned = |one: &Patient| one.transportable && is_expected(one, hospital);
    if incident.counted(key).is_some_and(is_only_assigned) && finding::wearers(incident, &key.whole()).len() > 1 {
        return Some(
            "This tag is on two people, and no departure is logged for this one. Was it this patient who came?",
        );
    }
    key.tag()?;
    let is_unsent = |one: &Patient| {
        (one.destination.stage == Stage::Released || one.is_leaving_hospital()) && !is_expected(one, hospital)
    };
    // By a slow clock, today's other incident has yet to begin.
    let is_ahead = |other: &Incident| other.opened_at.is_some_and(|opened| opened.since(at) > 0);
    let has_rival = others_open(picture, incident).any(|other| other.is_of_the_day(at) || is_ahead(other));
    if todays_instead(picture, incident, at).is_some() {
        Some("This was scanned under an earlier day's incident, and a newer one is open. Is it this one's patient?")
    } else {
        incident
            .counted(key)
            .is_some_and(|one| has_rival && is_unsent(one))
            .then_some("They were not sent there, and another incident is open. Was it this patient who came?")
    }
}

/// The end of a tag, or a misreading of it, serves for a patient who was sent here.
pub(crate) fn arriving(
    picture: &Picture,
    incident: &Incident,
    text: &str,
    hospital: HospitalName,
) -> Result<PatientId, Refusal> {
    let key = finding::key(picture, incident, text)?;
    let could_be = |patients: &[&Patient], advice: &str| {
        Err(Refusal::new(format!("That could be {}. {advice}", listed(patients.iter().map(|one| &one.label)))))
    };
    let mut all = candidates(incident, &key, hospital);
    if all.is_empty() {
        let perhaps = too_few(incident, &key, hospital);
        let advice = "Enter the last four characters or more. If it is someone else, log a walk-in with no tag.";
        return if perhaps.is_empty() { Ok(key) } else { could_be(&perhaps, advice) };
    }
    let is_worn = incident.counted(&key).is_some();
    if all.iter().any(|patient| patient.trip_to(hospital).is_some()) {
        all.retain(|patient| patient.trip_to(hospital).is_some());
    } else if let Some(gone) = all.iter().copied().find(|patient| patient.destination.stage == Stage::Departed) {
        all = vec![gone];
    }
    match all[..] {
        [first, ..]
            if first.keys.contains(&key)
                && (is_expected(first, hospital) || !all.iter().any(|one| is_expected(one, hospital))) =>
        {
            Ok(key)
        }
        [patient]
            if !is_worn
                && patient.destination.stage == Stage::Arrived
                && !is_expected(patient, hospital)
                && key.tag().is_some_and(|tag| {
                    finding::likely(incident, &tag).iter().any(|other| other.destination.stage != Stage::Arrived)
                }) =>
        {
            Err(Refusal::new("More than one tag could be that. Enter the whole tag."))
        }
        [patient] => Ok(patient.id.clone()),
        _ => could_be(&all, if is_worn { "Choose one from the list." } else { "Enter the whole tag." }),
    }
}
