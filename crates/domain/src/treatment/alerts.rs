//! Head counts that did not see each other.

use super::tarps::{shown, unreplaced_counts};
use crate::{
    alert::{Alert, AlertKind, alert, remedy},
    command::table::Command,
    incident::Incident,
    picture::Picture,
    triage::category::PerTarp,
    words::listed,
};

/// A count that is passed over for its time is named too if it found more anywhere, since its clock may be slow.
pub(crate) fn counts_differ(picture: &Picture, incident: &Incident) -> Option<Alert> {
    let mut counts = Some(unreplaced_counts(picture, incident)).filter(|_| !incident.closed)?;
    let (last, heads) = shown(&counts)?;
    counts.retain(|(count, own)| {
        let is_history = count.author == last.author || heads.minus(*own).each().iter().all(|(_, more)| *more >= 0);
        *own != heads && !(last.at.is_clearly_after(count.at) && is_history)
    });
    let others = Some(listed(counts.iter().map(|(count, own)| format!("{} counted {own}", picture.source_of(count)))));
    let others = others.filter(|others| !others.is_empty())?;
    let text = format!("{} counted {heads}, which is shown. {others}. Count again.", picture.source_of(last));
    let PerTarp { immediate, delayed, minor } = heads;
    let again = remedy("Shown is right", Command::CountTarps { immediate, delayed, minor });
    Some(alert(AlertKind::HeadCountsDiffer, &[], text, vec![again]))
}
