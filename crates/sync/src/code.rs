//! Enrolment codes: a Control Facility's address and key, and a secret that works once. They are written in the
//! characters that a QR code packs best, and read in any case, with any spaces or dashes.

use std::{fmt, net::SocketAddrV4, str::FromStr};

use data_encoding::BASE32_NOPAD;
use serde::{Deserialize, Serialize};
use tarpline_domain::{InviteId, StationId};

const PREFIX: &str = "TARP1";
const CHECK_BYTES: usize = 4;
const MAX_ADDRESS_BYTES: usize = 300;
const MAX_CODE_BYTES: usize = 2_000;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum CodeError {
    #[error("that is not an enrollment code: one starts with {PREFIX}. Get one from the Control Facility")]
    NotACode,
    #[error("the enrollment code is mistyped or cut short. Copy or scan it again")]
    Damaged,
    #[error("that is not a Control Facility's address ({0}). Write it like https://control.example.org:8443")]
    Address(&'static str),
    #[error("that is not a tablet's code or address, or it is mistyped. Check it against the other tablet's screen")]
    NotAPairing,
    #[error("that is an enrollment code from a Control Facility. Use it to enroll")]
    IsAnEnrolment,
}

/// `https://host:port`, with nothing after it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Address(String);

impl FromStr for Address {
    type Err = CodeError;

    fn from_str(text: &str) -> Result<Self, CodeError> {
        let text = text.trim();
        if text.len() > MAX_ADDRESS_BYTES {
            return Err(CodeError::Address("it is too long"));
        }
        let full = if text.contains("://") { text.to_owned() } else { format!("https://{text}") };
        let url = reqwest::Url::parse(&full).map_err(|_| CodeError::Address("its host or port is faulty"))?;
        if url.scheme() != "https" {
            Err(CodeError::Address("it must start with https://"))
        } else if url.path() != "/" || url.query().is_some() || url.fragment().is_some() || !url.username().is_empty() {
            Err(CodeError::Address("it holds more than a host and a port"))
        } else {
            Ok(Self(url.origin().ascii_serialization()))
        }
    }
}

impl From<SocketAddrV4> for Address {
    fn from(address: SocketAddrV4) -> Self {
        Self(format!("https://{address}"))
    }
}

impl fmt::Display for Address {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Code {
    pub address: Address,
    pub key: StationId,
    pub secret: [u8; 16],
}

impl Code {
    /// What is stored and synced in place of the secret.
    pub fn invite(secret: &[u8; 16]) -> InviteId {
        let hash = blake3::derive_key("Tarpline invite 1", secret);
        InviteId(std::array::from_fn(|index| hash[index]))
    }
}

impl fmt::Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = self.address.0.trim_start_matches("https://");
        let mut bytes = [&self.key.0, self.secret.as_slice(), place.as_bytes()].concat();
        bytes.extend_from_slice(&blake3::hash(&bytes).as_bytes()[..CHECK_BYTES]);
        write!(formatter, "{PREFIX}-{}", BASE32_NOPAD.encode(&bytes))
    }
}

impl FromStr for Code {
    type Err = CodeError;

    fn from_str(text: &str) -> Result<Self, CodeError> {
        if text.len() > MAX_CODE_BYTES {
            return Err(CodeError::NotACode);
        }
        let letters: String =
            text.chars().filter(char::is_ascii_alphanumeric).map(|letter| letter.to_ascii_uppercase()).collect();
        let letters = letters.strip_prefix(PREFIX).ok_or(CodeError::NotACode)?;
        let bytes = BASE32_NOPAD.decode(letters.as_bytes()).map_err(|_| CodeError::Damaged)?;
        let (body, check) = bytes.split_last_chunk::<CHECK_BYTES>().ok_or(CodeError::Damaged)?;
        if !blake3::hash(body).as_bytes().starts_with(check) {
            return Err(CodeError::Damaged);
        }
        let (key, rest) = body.split_first_chunk().ok_or(CodeError::Damaged)?;
        let (secret, place) = rest.split_first_chunk().ok_or(CodeError::Damaged)?;
        Ok(Self { address: String::from_utf8_lossy(place).parse()?, key: StationId(*key), secret: *secret })
    }
}
