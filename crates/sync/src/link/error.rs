//! Why there is no link.

use crate::wire::WireError;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LinkError {
    #[error("the Control Facility could not be reached ({0})")]
    Unreachable(String),
    #[error("the server at that address has another key: it is not the Control Facility that this tablet trusts")]
    WrongKey,
    #[error("the answer did not come from a Tarpline Control Facility ({0}). A network sign-in page may be in the way")]
    NotTarpline(String),
    #[error("this tablet is not enrolled with that Control Facility. Ask it for an enrollment code")]
    Unenrolled,
    #[error(
        "the Control Facility has revoked this tablet. Its records are kept here; ask for a new enrollment code, or as a guest hand them in by file"
    )]
    Revoked,
    #[error("the Control Facility refused: {0}")]
    Refused(String),
}

impl LinkError {
    /// The same fault, of a link to another tablet.
    pub fn of_tablet(&self) -> String {
        match self {
            Self::Unreachable(cause) => format!(
                "the other tablet could not be reached ({cause}). Put both on one Wi-Fi or hotspot, with nearby sync on"
            ),
            Self::WrongKey => "another station is now at that tablet's address".to_owned(),
            Self::NotTarpline(cause) => format!("what answered is not a Tarpline tablet ({cause})"),
            Self::Unenrolled => {
                "the two tablets are not enrolled with one Control Facility. Have one admit the other as a guest"
                    .to_owned()
            }
            Self::Revoked => "the Control Facility has revoked one of the two tablets".to_owned(),
            Self::Refused(cause) => format!("the other tablet refused: {cause}"),
        }
    }
}

impl From<WireError> for LinkError {
    fn from(error: WireError) -> Self {
        Self::NotTarpline(error.to_string())
    }
}
