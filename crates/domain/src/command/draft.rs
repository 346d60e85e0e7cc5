//! Facts that have been decided on, and are not yet entries.

use std::sync::Arc;

use crate::{
    log::{
        fact::Fact,
        id::{EntryId, IncidentId, Scope, StationId},
        rules::Writer,
    },
    picture::Picture,
    plan::Plan,
    refusal::Refusal,
    time::Timestamp,
};

/// What a decision needs from outside the picture.
pub struct Context<'a> {
    pub station: StationId,
    /// Fresh for each command: the id of whatever it creates.
    pub random: [u8; 16],
    /// The built-in plans.
    pub plans: &'a [Arc<Plan>],
    pub person: Option<&'a str>,
}

/// A fact to record, with the entries that it must be known to have seen.
#[derive(Clone, Debug)]
pub struct Draft {
    pub scope: Scope,
    pub fact: Fact,
    pub after: Vec<EntryId>,
    /// When it happened, for a copy of something recorded elsewhere.
    pub at: Option<Timestamp>,
}

impl Draft {
    pub fn new(scope: Scope, fact: Fact, after: Vec<EntryId>) -> Self {
        Self { scope, fact, after, at: None }
    }
}

/// No drafts means that the picture already says so.
#[derive(Clone, Debug, Default)]
pub struct Decision {
    pub incident: Option<IncidentId>,
    pub drafts: Vec<Draft>,
}

impl Decision {
    /// One fact that belongs to no incident.
    pub(crate) fn of_network(fact: Fact, after: Vec<EntryId>) -> Self {
        Self { incident: None, drafts: vec![Draft::new(Scope::Network, fact, after)] }
    }

    /// Refuses anyone else what is the Control Facility's to record.
    pub(crate) fn must_be_allowed(self, picture: &Picture, author: StationId) -> Result<Self, Refusal> {
        if self.drafts.iter().any(|draft| draft.fact.rules().writer == Writer::Control) {
            picture.must_be_control(author)?;
        }
        Ok(self)
    }

    pub fn can_be_undone(&self) -> bool {
        let is_correction = |fact: &Fact| matches!(fact, Fact::Undone(_) | Fact::Restored(_));
        self.drafts.iter().all(|draft| draft.fact.can_be_undone() || is_correction(&draft.fact))
    }
}
