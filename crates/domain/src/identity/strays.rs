//! What one station recorded under a tag while another was correcting its number. It is most likely of whoever has the
//! right number, and must not pass unasked to whoever truly wears the wrong one.

use std::sync::Arc;

use super::fact::IdentityFact;
use crate::{
    log::{event::Event, fact::Fact, id::EntryId, ledger::Ledger, patient_fact::PatientFact},
    patient::{chart::Chart, dispute::AlertCause, tag::PatientId},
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
