//! A refused request: a status, and a sentence in plain text.

use std::borrow::Cow;

use axum::{
    body::{Body, Bytes, HttpBody},
    http::StatusCode,
    response::{IntoResponse, Response},
};
use tarpline_journal::Error::{DatabaseIsPlain, DatabaseKeyMissing, Moved, Unavailable};
use tarpline_sync::{LinkError, wire::WireError};

use crate::Error;

pub struct Problem(pub StatusCode, pub Cow<'static, str>);

impl Problem {
    pub const STOPPING: Self = Self::new(StatusCode::SERVICE_UNAVAILABLE, "The server is stopping.");
    const NO_DATABASE: Self = Self::new(
        StatusCode::SERVICE_UNAVAILABLE,
        "The server cannot use its database just now. Check whether this was saved, and try again.",
    );
    pub const NOT_FOUND: Self = Self::new(StatusCode::NOT_FOUND, "There is nothing at this address.");

    pub const fn new(status: StatusCode, text: &'static str) -> Self {
        Self(status, Cow::Borrowed(text))
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        (self.0, self.1).into_response()
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        let status = match &error {
            Error::Link(LinkError::Unenrolled) => StatusCode::UNAUTHORIZED,
            Error::Link(LinkError::Revoked) | Error::Forbidden => StatusCode::FORBIDDEN,
            Error::Wire(WireError::TooLarge) => StatusCode::PAYLOAD_TOO_LARGE,
            Error::UnknownCall => StatusCode::NOT_FOUND,
            Error::Wire(_) => StatusCode::BAD_REQUEST,
            Error::Journal(Unavailable(_) | Moved | DatabaseKeyMissing | DatabaseIsPlain) | Error::Archive(_) => {
                // Whoever asked may be a stranger, and the cause may name the database. It is in the log.
                return Self::NO_DATABASE;
            }
            Error::Journal(_) | Error::Interrupted => {
                tracing::error!(%error, "a request failed");
                StatusCode::INTERNAL_SERVER_ERROR
            }
            Error::Refused(_)
            | Error::Plan(_)
            | Error::Cannot(_)
            | Error::Code(_)
            | Error::Link(_)
            | Error::Forms(_)
            | Error::Faulty(_)
            | Error::Tablet(_)
            | Error::Bundle(_)
            | Error::Frames(_)
            | Error::PartlyTaken(_)
            | Error::NotLevel(_) => StatusCode::UNPROCESSABLE_ENTITY,
        };
        Self(status, error.sentence().into())
    }
}

impl From<tarpline_journal::Error> for Problem {
    fn from(error: tarpline_journal::Error) -> Self {
        Error::from(error).into()
    }
}

/// A stated length over the limit is refused before any of the body is read.
pub async fn read_body(body: Body, limit: usize) -> Result<Bytes, Problem> {
    let too_large = || {
        Problem(
            StatusCode::PAYLOAD_TOO_LARGE,
            format!("The request is cut short, or over the limit of {limit} bytes.").into(),
        )
    };
    if body.size_hint().lower() > limit as u64 {
        return Err(too_large());
    }
    let read = tokio::time::timeout(std::time::Duration::from_secs(60), axum::body::to_bytes(body, limit)).await;
    read.map_err(|_| Problem::new(StatusCode::REQUEST_TIMEOUT, "The request took too long to arrive."))?
        .map_err(|_| too_large())
}
