//! The one way in for other stations' entries: by link, file or camera.

use std::collections::BTreeSet;

use tarpline_domain::{IncidentId, LogId, StationId, archive::listing, stations::reach};
use tarpline_journal::{Intake, Run};

use crate::{
    error::Error,
    links::state::{Peers, contacts::Way},
    store::{settings::HEARD, writer::Writer},
};

const NOT_ADMITTED: &str = "they are from a station that is not enrolled, or not admitted to that incident";
#[derive(Default)]
pub(crate) struct Taken {
    /// How many entries were new.
    pub stored: u32,
    pub refused: Vec<(LogId, String)>,
    /// Incidents that this tablet has dropped.
    pub declined: Vec<IncidentId>,
}

/// `way` and `bearer` are only for the status page. Who may write what follows from the signatures alone.
pub(crate) fn take_in(
    writer: &mut Writer,
    peers: &Peers,
    runs: &[Run],
    way: Way,
    bearer: StationId,
) -> Result<Taken, Error> {
    let (mut taken, mut authors, mut incidents) = (Taken::default(), BTreeSet::new(), BTreeSet::new());
    let dropped =
        |run: &Run| run.header.scope.incident().filter(|incident| writer.view().settings.dropped.contains(incident));
    taken.declined = Vec::from_iter(runs.iter().filter_map(dropped).collect::<BTreeSet<_>>());
    let mut rest: Vec<&Run> = runs.iter().filter(|run| dropped(run).is_none()).collect();
    let (mut refused, mut has_forked) = (Vec::new(), false);
    // Each pass may bring the enrolments and admissions that the next one needs.
    loop {
        let ready: Vec<&Run>;
        (ready, rest) = rest
            .into_iter()
            .partition(|run| reach::may_write(&writer.view().picture, run.header.author, run.header.scope));
        if ready.is_empty() {
            break;
        }
        writer.exclusively(|writer| {
            for run in ready {
                match writer.journal.take_in(run)? {
                    Intake::Stored(0) => {}
                    Intake::Stored(count) => {
                        taken.stored = taken.stored.saturating_add(count);
                        authors.insert(run.header.author);
                        incidents.extend(run.header.scope.incident());
                    }
                    Intake::Gap => refused.push((run, "earlier ones are missing")),
                    Intake::Forged => refused.push((run, "their signature is false")),
                    Intake::Fork => {
                        refused.push((run, "they contradict records already held"));
                        has_forked = true;
                    }
                }
            }
            Ok::<_, Error>(())
        })?;
    }
    if has_forked {
        writer.reload()?;
    }
    let view = writer.view();
    for id in incidents.into_iter().filter(|id| view.is_control() && listing::is_closed(&view.picture, *id)) {
        writer.journal.set_local(&format!("{HEARD}/{id}"), &view.now())?;
    }
    refused.extend(rest.into_iter().map(|run| (run, NOT_ADMITTED)));
    if let Some((run, cause)) = refused.first() {
        tracing::warn!(author = run.header.author.short(), cause, runs = refused.len(), "entries refused");
    }
    taken.refused = refused.into_iter().map(|(run, cause)| (run.header.id(), cause.to_owned())).collect();
    peers.contacts.hear_of_each(writer, &authors, way, bearer);
    Ok(taken)
}
