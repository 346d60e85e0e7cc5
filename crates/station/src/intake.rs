//! The one way in for other stations' entries: by link, file or camera.

use std::collections::BTreeSet;

use tarpline_domain::{IncidentId, LogId, StationId};
use tarpline_journal::{Intake, Run};

use crate::{Error, Records, contacts::Way};

const NOT_ADMITTED: &str = "they are from a station that is not enrolled, or not admitted to that incident";

#[derive(Default)]
pub(crate) struct Taken {
    /// How many entries were new.
    pub stored: u32,
    pub refused: Vec<(LogId, String)>,
    /// Incidents that this tablet has dropped.
    pub declined: Vec<IncidentId>,
}

impl Records {
    /// `way` and `bearer` are only for the status page. Who may write what follows from the signatures alone.
    pub(crate) fn take_in(&mut self, runs: &[Run], way: Way, bearer: StationId) -> Result<Taken, Error> {
        let (mut taken, mut authors) = (Taken::default(), BTreeSet::new());
        let dropped = |run: &Run| run.header.scope.incident().filter(|incident| self.retention.has_dropped(*incident));
        taken.declined = Vec::from_iter(runs.iter().filter_map(dropped).collect::<BTreeSet<_>>());
        let mut rest: Vec<&Run> = runs.iter().filter(|run| dropped(run).is_none()).collect();
        let mut refused = Vec::new();
        // Each pass may bring the enrolments and admissions that the next one needs.
        loop {
            let ready: Vec<&Run>;
            (ready, rest) =
                rest.into_iter().partition(|run| self.picture.may_write(run.header.author, run.header.scope));
            if ready.is_empty() {
                break;
            }
            self.exclusively(|records| {
                for run in ready {
                    match records.journal.take_in(run)? {
                        Intake::Stored(0) => {}
                        Intake::Stored(count) => {
                            taken.stored = taken.stored.saturating_add(count);
                            authors.insert(run.header.author);
                        }
                        Intake::Gap => refused.push((run, "earlier ones are missing")),
                        Intake::Forged => refused.push((run, "their signature is false")),
                        Intake::Fork => {
                            refused.push((run, "they contradict records already held"));
                            records.changed();
                        }
                    }
                }
                Ok::<_, Error>(())
            })?;
        }
        refused.extend(rest.into_iter().map(|run| (run, NOT_ADMITTED)));
        if let Some((run, cause)) = refused.first() {
            tracing::warn!(author = run.header.author.short(), cause, runs = refused.len(), "entries refused");
        }
        taken.refused = refused.into_iter().map(|(run, cause)| (run.header.id(), cause.to_owned())).collect();
        authors.into_iter().for_each(|author| self.hear_of(author, way, bearer));
        Ok(taken)
    }
}
