//! The one HTTP client: a pinned key, no redirects, and a limit on every wait and every size.

use std::{error::Error, io, time::Duration};

use reqwest::{StatusCode, header::CONTENT_TYPE};
use tarpline_domain::StationId;
use tarpline_journal::Identity;

use crate::{
    Address, tls,
    wire::{self, Call, WireError},
};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(6);
/// Under the server's limit on an idle connection, so that we never write to one that it is closing.
const IDLE_TIMEOUT: Duration = Duration::from_secs(25);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LinkError {
    #[error("the Control Facility could not be reached ({0})")]
    Unreachable(String),
    #[error("the server at that address has another key: it is not the Control Facility that this tablet trusts")]
    WrongKey,
    #[error("the answer did not come from a Tarpline Control Facility ({0}). A network sign-in page may be in the way")]
    NotTarpline(String),
    #[error("this tablet is not enrolled with that Control Facility. Ask it for an enrolment code")]
    Unenrolled,
    #[error("the Control Facility has revoked this tablet. Its records are kept here; ask for a new enrolment code")]
    Revoked,
    #[error("the Control Facility refused: {0}")]
    Refused(String),
}

#[derive(Clone)]
pub struct Client {
    http: reqwest::Client,
    address: Address,
}

impl Client {
    pub fn new(identity: &Identity, address: Address, pinned: StationId) -> Result<Self, LinkError> {
        let tls = tls::client_config(identity, pinned).map_err(|error| LinkError::Unreachable(error.to_string()))?;
        let http = reqwest::Client::builder()
            .tls_backend_preconfigured(tls)
            .redirect(reqwest::redirect::Policy::none())
            .no_proxy()
            .connect_timeout(CONNECT_TIMEOUT)
            .pool_idle_timeout(IDLE_TIMEOUT)
            .build()?;
        Ok(Self { http, address })
    }

    pub async fn call<C: Call>(&self, call: &C, timeout: Duration) -> Result<C::Reply, LinkError> {
        let request = self.http.post(format!("{}{}", self.address, C::PATH)).timeout(timeout);
        let mut response = request.body(wire::pack(call)?).send().await?;
        let mut body = Vec::new();
        while let Some(chunk) = response.chunk().await? {
            body.extend_from_slice(&chunk);
            if body.len() > wire::MAX_BODY_BYTES {
                return Err(WireError::TooLarge.into());
            }
        }
        let is_ours = response.headers().get(CONTENT_TYPE).is_some_and(|kind| kind == wire::CONTENT_TYPE);
        match response.status() {
            StatusCode::OK if is_ours => Ok(wire::unpack(&body)?),
            StatusCode::OK if body.is_empty() => Err(LinkError::NotTarpline("it was empty".to_owned())),
            StatusCode::OK => Err(LinkError::NotTarpline("it was a web page".to_owned())),
            StatusCode::UNAUTHORIZED => Err(LinkError::Unenrolled),
            StatusCode::FORBIDDEN => Err(LinkError::Revoked),
            StatusCode::SERVICE_UNAVAILABLE => Err(LinkError::Unreachable("it is shutting down".to_owned())),
            status if status.is_redirection() => Err(LinkError::NotTarpline("it was a redirect".to_owned())),
            status if body.is_empty() => Err(LinkError::Refused(status.to_string())),
            _ => Err(LinkError::Refused(
                String::from_utf8_lossy(&body).chars().filter(|letter| !letter.is_control()).take(200).collect(),
            )),
        }
    }
}

impl From<WireError> for LinkError {
    fn from(error: WireError) -> Self {
        Self::NotTarpline(error.to_string())
    }
}

impl From<reqwest::Error> for LinkError {
    fn from(error: reqwest::Error) -> Self {
        if error.is_timeout() {
            return Self::Unreachable("no answer in time".to_owned());
        }
        let mut cause: &(dyn Error + 'static) = &error;
        loop {
            match cause.downcast_ref::<rustls::Error>() {
                Some(rustls::Error::InvalidCertificate(_)) => return Self::WrongKey,
                Some(error) => return Self::NotTarpline(format!("no secure link: {error}")),
                None => {}
            }
            // `source` on an I/O error skips the error that it wraps.
            let wrapped = cause.downcast_ref::<io::Error>().and_then(io::Error::get_ref).map(|inner| inner as _);
            match wrapped.or_else(|| cause.source()) {
                Some(deeper) => cause = deeper,
                None if error.is_body() || error.is_decode() => {
                    return Self::Unreachable("the answer was cut short".to_owned());
                }
                None => return Self::Unreachable(cause.to_string()),
            }
        }
    }
}
