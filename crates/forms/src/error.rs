//! What is wrong with a file, or with the form that was asked for.

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self(cause.into())
    }

    pub(crate) fn writing(cause: impl std::fmt::Debug) -> Self {
        Self(format!("the file could not be made: {cause:?}"))
    }
}

impl From<tarpline_domain::Refusal> for Error {
    fn from(refusal: tarpline_domain::Refusal) -> Self {
        Self(refusal.to_string())
    }
}
