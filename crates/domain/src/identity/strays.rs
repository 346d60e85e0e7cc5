//! What one station recorded under a tag while another was correcting its number. It is most likely of whoever has the
//! right number, and must not pass unasked to whoever truly wears the wrong one.

use std::sync::Arc;

use super::fact::IdentityFact;
use crate::{
    alert::{Alert, AlertKind, alert, remedy},
    command::table::Command,
    incident::Incident,
    log::{event::Event, fact::Fact, id::EntryId, ledger::Ledger, patient_fact::PatientFact},
    patient::{Patient, chart::Chart, dispute::AlertCause, tag::PatientId},
    picture::Picture,
    review::history,
};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Strays {
    /// The right number.
    pub to: PatientId,
    pub entries: Vec<EntryId>,
}

impl Strays {
    /// From the wrong number. What qualifies a name or an age stays with those, which an older station shows there too.
    pub fn holds_back(&self, event: &Event) -> bool {
        self.entries.contains(&event.id) && event.identity_fact().is_some_and(|fact| !fact.qualifies())
    }
}

/// `all` has the undone entries too.
pub(crate) fn fold(chart: &Chart, all: &[Arc<Event>]) -> Option<Box<Strays>> {
    let ledger = chart.ledger;
    // If the tag was someone's before the slip, what others recorded is theirs.
    let first = all.first().filter(|first| ledger.is_undone(first))?;
    let slips = all.iter().filter(|event| (event.author, event.at) == (first.author, first.at));
    let (undo, to) = slips.filter(|slip| ledger.is_undone(slip)).find_map(|slip| moved(ledger, slip))?;
    let has_raced = |event: &&Event| {
        ledger.saw(event.id, first.id)
            && !ledger.saw(event.id, undo)
            && !ledger.saw(undo, event.id)
            && !chart.is_settled(AlertCause::UndoRaced, &[event.id])
    };
    let says_who = |fact: &PatientFact| match fact {
        PatientFact::Identity(fact) => !matches!(fact, IdentityFact::PhotoWithdrawn(_)),
        fact => fact.category().is_some(),
    };
    let can_move = |fact: &PatientFact| says_who(fact) || (fact.shows_a_person() && fact.links_to().is_none());
    let raced = Vec::from_iter(chart.those(can_move).filter(has_raced));
    // Care alone leaves a patient with no category, which has an alert of its own.
    let entries = raced.iter().any(|event| event.says(says_who)).then(|| raced.iter().map(|event| event.id).collect());
    Some(Box::new(Strays { to, entries: entries? }))
}

/// The undo of a triage, and the key under which the same command made it again.
fn moved(ledger: &Ledger, slip: &Event) -> Option<(EntryId, PatientId)> {
    let (key, fact) = slip.patient().filter(|(_, fact)| fact.category().is_some())?;
    let mut undos = ledger.logs.corrections(slip).iter().filter(|undo| matches!(undo.fact, Fact::Undone(_)));
    undos.find_map(|undo| {
        let before = (0..undo.id.1).rev().map_while(|place| ledger.event(EntryId(undo.id.0, place)));
        let mut same = before.take_while(|event| event.written == undo.written).filter(|event| event.at == slip.at);
        let (to, _) = same.find_map(|event| event.patient().filter(|(to, again)| *to != key && *again == fact))?;
        Some((undo.id, to.clone()))
    })
}

/// Each wrong number that has strays, the patient who has the right one, and the strays.
pub(crate) fn all<'a>(
    picture: &'a Picture,
    incident: &'a Incident,
) -> impl Iterator<Item = (&'a Patient, &'a Patient, Vec<&'a Event>)> {
    incident.roster.patients().filter_map(|wrong| {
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
    let mut all = Vec::from_iter(all(picture, incident));
    all.sort_by_key(|(wrong, ..)| wrong.sequence);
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
    all.into_iter().map(ask).collect()
}
