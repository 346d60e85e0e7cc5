use tarpline_domain::{PlanError, Refusal};
use tarpline_sync::{CodeError, LinkError, wire::WireError};

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error(transparent)]
    Journal(#[from] tarpline_journal::Error),
    #[error(transparent)]
    Link(#[from] LinkError),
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
    #[error("some records could not be exchanged with the Control Facility: {0}. All the others were")]
    NotLevel(String),
    #[error("the station stopped before it finished. Check what was saved, and try again")]
    Interrupted,
}

impl Error {
    /// The error as a sentence, for a screen.
    pub fn sentence(&self) -> String {
        let text = self.to_string();
        format!("{}{}", tarpline_domain::capitalised(&text), if text.ends_with(['.', '?']) { "" } else { "." })
    }
}
