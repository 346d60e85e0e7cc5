//! Asking whose the [strays](super::strays) are.

use crate::{
    alert::{Alert, AlertKind, alert, remedy},
    command::table::Command,
    incident::Incident,
    log::event::{Event, Sequence},
    patient::{Patient, dispute::AlertCause, roster::indexes::Ranking},
    picture::Picture,
    review::history,
};

/// Each wrong number that has strays, the patient who has the right one, and the strays. In sequence.
pub(crate) fn all<'a>(
    picture: &'a Picture,
    incident: &'a Incident,
) -> impl Iterator<Item = (&'a Patient, &'a Patient, Vec<&'a Event>)> {
    let read = |all: &Ranking<Sequence>| Vec::from_iter(all.iter().filter_map(|(_, id)| incident.roster.with_id(id)));
    let wrong = incident.roster.indexed(("strays", ()), |one| one.strays.as_ref().map(|_| one.sequence), read);
    wrong.into_iter().filter_map(|wrong| {
        let strays = wrong.strays.as_deref()?;
        let right = incident.counted(&strays.to).filter(|right| right.id != wrong.id)?;
        Some((
            wrong,
            right,
            strays.entries.iter().filter_map(|id| picture.ledger.event(*id)).map(AsRef::as_ref).collect(),
        ))
    })
}

pub(crate) fn alerts(picture: &Picture, incident: &Incident) -> Vec<Alert> {
    let ask = |(wrong, right, events): (&Patient, &Patient, Vec<&Event>)| {
        let entries = Vec::from_iter(events.iter().map(|event| event.id));
        let tag = right.id.as_str().to_owned();
        let theirs =
            remedy(format!("It is {}'s", right.label), Command::Refile { entries: entries.clone(), tag, to: None });
        let (other, patients) = if wrong.undone {
            (remedy("Remove it", Command::Undo { entries }), vec![right])
        } else {
            let settle = Command::Settle { tag: wrong.id.as_str().to_owned(), cause: AlertCause::UndoRaced };
            (remedy(format!("It is {}'s", wrong.label), settle), vec![right, wrong])
        };
        let text = format!(
            "Recorded under {} while that number was being corrected to {}: {}. Whose is it?",
            wrong.id.called(),
            right.label,
            history::attributed(picture, events)
        );
        alert(AlertKind::Query, &patients, text, vec![theirs, other])
    };
    all(picture, incident).map(ask).collect()
}
