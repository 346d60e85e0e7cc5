//! Entries as a file: a plain label, then parcels of runs sealed as one with ChaCha20-Poly1305. So a bundle that is cut
//! or altered anywhere is refused before any of it is read.

use std::io::Read;

use ring::aead::{Aad, CHACHA20_POLY1305, LessSafeKey, Nonce, UnboundKey};
use serde::{Deserialize, Serialize};
use tarpline_domain::{IncidentId, LogId, Scope, StationId};
use tarpline_journal::Run;

use crate::wire::{self, WireError};

pub const MAX_BUNDLE_BYTES: usize = 16 * 1024 * 1024;
const NAME: &[u8] = b"Tarpline bundle ";
const VERSION: &[u8] = b"1\n";
/// Name, version, length, incident, the key's mark and salt.
const LABEL_BYTES: usize = NAME.len() + VERSION.len() + 4 + 16 + 8 + 16;
const SEAL_BYTES: usize = 16;

#[derive(Debug, thiserror::Error)]
pub enum BundleError {
    #[error("that is not a Tarpline bundle")]
    NotABundle,
    #[error("the bundle is from a newer Tarpline. Update Tarpline")]
    TooNew,
    #[error("the bundle is cut short, so nothing was taken from it. Copy it again")]
    Cut,
    #[error("the bundle is damaged or was altered, so nothing was taken from it. Copy it again")]
    Altered,
    #[error("the bundle is over the limit of {} MB. Export one incident at a time", MAX_BUNDLE_BYTES >> 20)]
    TooLarge,
    #[error(
        "the bundle is not for this station: it is from another Control Facility's tablets, or for an incident that \
         this station was not admitted to. Nothing was taken from it"
    )]
    Foreign,
    #[error("the bundle could not be read: {0}")]
    Unreadable(#[from] std::io::Error),
}

/// Seals one network's bundles, or one incident's.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct BundleKey {
    pub scope: Scope,
    #[serde(with = "serde_bytes")]
    secret: [u8; 32],
}

impl std::fmt::Debug for BundleKey {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "BundleKey({:?})", self.scope)
    }
}

impl BundleKey {
    /// Made from its founder's private key, so that no restore can lose it.
    pub fn of_network(seed: &[u8; 32]) -> Self {
        Self { scope: Scope::Network, secret: blake3::derive_key("Tarpline bundle key 1", seed) }
    }

    /// A network's key gives each incident's, and no incident's gives another.
    pub fn for_scope(self, scope: Scope) -> Option<Self> {
        match (self.scope, scope) {
            (Scope::Network, Scope::Incident(id)) => {
                Some(Self { scope, secret: blake3::keyed_hash(&self.secret, &id.0).into() })
            }
            _ => (self.scope == scope).then_some(self),
        }
    }

    fn mark(self) -> [u8; 8] {
        let hash = blake3::derive_key("Tarpline bundle key mark 1", &self.secret);
        std::array::from_fn(|index| hash[index])
    }

    /// The label holds a salt, so each bundle has a key of its own and the nonce can be fixed.
    fn cipher(self, label: &[u8]) -> Result<(LessSafeKey, Nonce), BundleError> {
        let key = UnboundKey::new(&CHACHA20_POLY1305, blake3::keyed_hash(&self.secret, label).as_bytes());
        Ok((LessSafeKey::new(key.map_err(|_| BundleError::Altered)?), Nonce::assume_unique_for_key([0; 12])))
    }
}

/// No larger than a sync message, so that memory is bounded however far a bundle unpacks.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Parcel {
    pub from: StationId,
    pub runs: Vec<Run>,
    /// How much of these logs the sender knew the Control Facility to hold.
    pub delivered: Vec<(LogId, u32)>,
}

/// Parcels, each packed behind its length.
#[derive(Default)]
pub struct Bundle(Vec<u8>);

impl Bundle {
    pub fn add(&mut self, parcel: &Parcel) -> Result<(), BundleError> {
        self.add_packed(&wire::pack(parcel).map_err(|_| BundleError::TooLarge)?)
    }

    pub fn add_packed(&mut self, packed: &[u8]) -> Result<(), BundleError> {
        self.0.extend(u32::try_from(packed.len()).map_err(|_| BundleError::TooLarge)?.to_le_bytes());
        self.0.extend(packed);
        if LABEL_BYTES + self.0.len() + SEAL_BYTES > MAX_BUNDLE_BYTES { Err(BundleError::TooLarge) } else { Ok(()) }
    }

    pub fn seal(mut self, key: BundleKey, salt: [u8; 16]) -> Result<Vec<u8>, BundleError> {
        let length = u32::try_from(self.0.len() + SEAL_BYTES).map_err(|_| BundleError::TooLarge)?;
        let incident = key.scope.incident().map_or([0; 16], |id| id.0);
        let label = [NAME, VERSION, &length.to_le_bytes(), &incident, &key.mark(), &salt].concat();
        let (cipher, nonce) = key.cipher(&label)?;
        cipher.seal_in_place_append_tag(nonce, Aad::empty(), &mut self.0).map_err(|_| BundleError::TooLarge)?;
        Ok([label, self.0].concat())
    }

    /// Reads no further than the limit, whatever the file holds.
    pub fn open(mut file: impl Read, keys: &[BundleKey]) -> Result<Self, BundleError> {
        let mut label = Vec::new();
        file.by_ref().take(LABEL_BYTES as u64).read_to_end(&mut label)?;
        let rest = label.strip_prefix(NAME).ok_or(BundleError::NotABundle)?;
        if label.len() < LABEL_BYTES {
            return Err(BundleError::Cut);
        }
        let rest = match rest.strip_prefix(VERSION) {
            Some(rest) => rest,
            None if matches!(rest, [b'2'..=b'9', b'\n', ..]) => return Err(BundleError::TooNew),
            None => return Err(BundleError::Altered),
        };
        let (length, rest) = rest.split_first_chunk().ok_or(BundleError::Cut)?;
        let (incident, rest) = rest.split_first_chunk().ok_or(BundleError::Cut)?;
        let length = u32::from_le_bytes(*length) as usize;
        if length > MAX_BUNDLE_BYTES - LABEL_BYTES {
            return Err(BundleError::TooLarge);
        }
        let scope = if *incident == [0; 16] { Scope::Network } else { Scope::Incident(IncidentId(*incident)) };
        let key = keys.iter().filter_map(|key| key.for_scope(scope)).find(|key| rest.starts_with(&key.mark()));
        let (cipher, nonce) = key.ok_or(BundleError::Foreign)?.cipher(&label)?;

        let mut body = Vec::new();
        file.take(length as u64 + 1).read_to_end(&mut body)?;
        if body.len() < length {
            return Err(BundleError::Cut);
        }
        let plain = cipher.open_in_place(nonce, Aad::empty(), &mut body).map_err(|_| BundleError::Altered)?.len();
        body.truncate(plain);
        Ok(Self(body))
    }

    /// Unpacks one at a time.
    pub fn parcels(&self) -> impl Iterator<Item = Result<Parcel, WireError>> {
        let mut rest = self.0.as_slice();
        std::iter::from_fn(move || {
            let all = Some(std::mem::take(&mut rest)).filter(|all| !all.is_empty())?;
            let cut = all
                .split_first_chunk()
                .and_then(|(length, rest)| rest.split_at_checked(u32::from_le_bytes(*length) as usize));
            let Some((packed, later)) = cut else { return Some(Err(WireError::Packing)) };
            rest = later;
            Some(wire::unpack(packed))
        })
    }
}
