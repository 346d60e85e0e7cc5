//! All that can go wrong at a station.

use tarpline_domain::{PlanError, Refusal};
use tarpline_sync::{BundleError, CodeError, FrameError, LinkError, wire::WireError};

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error(transparent)]
    Journal(#[from] tarpline_journal::Error),
    #[error(transparent)]
    Link(#[from] LinkError),
    #[error("{}", .0.of_tablet())]
    Tablet(LinkError),
    #[error(transparent)]
    Bundle(#[from] BundleError),
    #[error(transparent)]
    Frames(#[from] FrameError),
    #[error("some of the bundle's records were refused: {0}. All the others were taken")]
    PartlyTaken(String),
    #[error("this version of Tarpline has no such call")]
    UnknownCall,
    #[error(transparent)]
    Forms(#[from] tarpline_forms::Error),
    /// One row of someone's file.
    #[error("{0}")]
    Faulty(String),
    #[error(transparent)]
    Code(#[from] CodeError),
    #[error(transparent)]
    Wire(#[from] WireError),
    #[error(transparent)]
    Plan(#[from] PlanError),
    #[error("your account may not do that. Ask an administrator")]
    Forbidden,
    /// Asked of the wrong kind of station, or with something that it does not have.
    #[error("{0}")]
    Cannot(&'static str),
    #[error("some records could not be exchanged: {0}. All the others were")]
    NotLevel(String),
    #[error("a closed incident could not be read: {0}")]
    Archive(String),
    #[error("the station stopped before it finished. Check what was saved, and try again")]
    Interrupted,
}

impl Error {
    /// For a fault on a link to another tablet, which must not be blamed on the Control Facility.
    pub(crate) fn of_tablet(self) -> Self {
        if let Self::Link(error) = self { Self::Tablet(error) } else { self }
    }

    pub(crate) fn tablet_sentence(&self) -> String {
        if let Self::Link(error) = self { Self::Tablet(error.clone()).sentence() } else { self.sentence() }
    }

    pub(crate) fn is_out_of_reach(&self) -> bool {
        matches!(self, Self::Link(LinkError::Unreachable(_)))
    }

    /// The other station is older. Every release says so in these words.
    pub(crate) fn is_an_unknown_call(&self) -> bool {
        matches!(self, Self::Link(LinkError::Refused(words)) if *words == Self::UnknownCall.sentence())
    }

    /// A facility that answers with a refusal is not down.
    pub(crate) fn is_an_outage(&self) -> bool {
        matches!(self, Self::Link(LinkError::Unreachable(_) | LinkError::WrongKey | LinkError::NotTarpline(_)))
    }

    /// The error as a sentence, for a screen.
    pub fn sentence(&self) -> String {
        let text = self.to_string();
        format!("{}{}", tarpline_domain::capitalised(&text), if text.ends_with(['.', '?']) { "" } else { "." })
    }
}
