//! Entries as a file: a plain label, then parcels of runs sealed as one with ChaCha20-Poly1305. So a bundle that is cut
//! or altered anywhere is refused before any of it is read.

use std::io::Read;

use ring::aead::{Aad, CHACHA20_POLY1305, LessSafeKey, Nonce, UnboundKey};
use serde::{Deserialize, Serialize};
use tarpline_domain::{IncidentId, LogId, Scope, StationId};
use tarpline_journal::Run;

use crate::{
    BundleKey,
    wire::{self, WireError},
};

pub const MAX_BUNDLE_BYTES: usize = 16 * 1024 * 1024;
const NAME: &[u8] = b"Tarpline bundle ";
const VERSION: &[u8] = b"1\n";
const MARK_BYTES: usize = 8;
/// Name, version, the length of the sealed part, the seal's mark, salt, and the count of the incidents that follow.
const LABEL_BYTES: usize = NAME.len() + VERSION.len() + 4 + MARK_BYTES + 16 + 1;
const TAG_BYTES: usize = 16;
const MAX_SEALED_BYTES: usize = MAX_BUNDLE_BYTES - LABEL_BYTES - 16 * u8::MAX as usize;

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
    #[error("this guest has no key for that incident yet. Link with a host's tablet first")]
    NoKey,
    #[error("the bundle could not be read: {0}")]
    Unreadable(#[from] std::io::Error),
}

/// What one bundle is sealed with. To open one that holds several incidents takes the key of each.
struct Seal([u8; 32]);

impl Seal {
    /// No incidents means all of them.
    fn of(incidents: &[IncidentId], mut key_for: impl FnMut(Scope) -> Option<BundleKey>) -> Option<Self> {
        let scopes =
            incidents.iter().copied().map(Scope::Incident).chain(incidents.is_empty().then_some(Scope::Network));
        let mut seal = blake3::Hasher::new_derive_key("Tarpline bundle seal 1");
        for scope in scopes {
            seal.update(&key_for(scope)?.secret);
        }
        Some(Self(seal.finalize().into()))
    }

    fn mark(&self) -> [u8; MARK_BYTES] {
        let hash = blake3::derive_key("Tarpline bundle mark 1", &self.0);
        std::array::from_fn(|index| hash[index])
    }

    /// The label holds a salt, so each bundle has a key of its own and the nonce can be fixed.
    fn cipher(&self, label: &[u8]) -> Result<(LessSafeKey, Nonce), BundleError> {
        let key = UnboundKey::new(&CHACHA20_POLY1305, blake3::keyed_hash(&self.0, label).as_bytes());
        Ok((LessSafeKey::new(key.map_err(|_| BundleError::Altered)?), Nonce::assume_unique_for_key([0; 12])))
    }
}

fn read(file: &mut impl Read, length: usize) -> Result<Vec<u8>, BundleError> {
    let mut bytes = Vec::new();
    file.take(length as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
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
    /// Whether a file begins as one does, or is empty.
    pub fn may_replace(mut file: impl Read) -> bool {
        read(&mut file, NAME.len()).is_ok_and(|start| NAME.starts_with(&start))
    }

    pub fn add(&mut self, parcel: &Parcel) -> Result<(), BundleError> {
        self.add_packed(&wire::pack(parcel).map_err(|_| BundleError::TooLarge)?)
    }

    pub fn add_packed(&mut self, packed: &[u8]) -> Result<(), BundleError> {
        self.0.extend(u32::try_from(packed.len()).map_err(|_| BundleError::TooLarge)?.to_le_bytes());
        self.0.extend(packed);
        if self.0.len() + TAG_BYTES > MAX_SEALED_BYTES { Err(BundleError::TooLarge) } else { Ok(()) }
    }

    /// With the first of `keys` that serves for each incident. No incidents means all of them.
    pub fn seal(
        mut self,
        keys: &[BundleKey],
        incidents: &[IncidentId],
        salt: [u8; 16],
    ) -> Result<Vec<u8>, BundleError> {
        let seal =
            Seal::of(incidents, |scope| keys.iter().find_map(|key| key.for_scope(scope))).ok_or(BundleError::NoKey)?;
        let length = u32::try_from(self.0.len() + TAG_BYTES).map_err(|_| BundleError::TooLarge)?;
        let count = u8::try_from(incidents.len()).map_err(|_| BundleError::TooLarge)?;
        let mut label = [NAME, VERSION, &length.to_le_bytes(), &seal.mark(), &salt, &[count]].concat();
        label.extend(incidents.iter().flat_map(|incident| incident.0));
        let (cipher, nonce) = seal.cipher(&label)?;
        cipher.seal_in_place_append_tag(nonce, Aad::empty(), &mut self.0).map_err(|_| BundleError::TooLarge)?;
        Ok([label, self.0].concat())
    }

    /// Reads no further than the limit, whatever the file holds.
    pub fn open(mut file: impl Read, keys: &[BundleKey]) -> Result<Self, BundleError> {
        let label = read(&mut file, LABEL_BYTES)?;
        let rest = label.strip_prefix(NAME).ok_or(BundleError::NotABundle)?;
        if label.len() < LABEL_BYTES {
            return Err(BundleError::Cut);
        }
        let rest = match rest.strip_prefix(VERSION) {
            Some(rest) => rest,
            None if matches!(rest, [b'2'..=b'9', b'\n', ..]) => return Err(BundleError::TooNew),
            None => return Err(BundleError::Altered),
        };
        let (length, mark) = rest.split_first_chunk().ok_or(BundleError::Cut)?;
        let (length, count) = (u32::from_le_bytes(*length) as usize, usize::from(label[LABEL_BYTES - 1]));
        if length > MAX_SEALED_BYTES {
            return Err(BundleError::TooLarge);
        }
        let ids = Some(read(&mut file, 16 * count)?).filter(|ids| ids.len() == 16 * count).ok_or(BundleError::Cut)?;
        let incidents = Vec::from_iter(ids.as_chunks().0.iter().copied().map(IncidentId));
        // A host that has enrolled since pairing has two sets of keys, and so has its guest.
        let sets = (0..keys.len())
            .map(|age| Seal::of(&incidents, |scope| keys.iter().filter_map(|key| key.for_scope(scope)).nth(age)));
        let seal =
            sets.map_while(|seal| seal).find(|seal| mark.starts_with(&seal.mark())).ok_or(BundleError::Foreign)?;
        let (cipher, nonce) = seal.cipher(&[label.as_slice(), &ids].concat())?;

        let mut body =
            Some(read(&mut file, length + 1)?).filter(|body| body.len() >= length).ok_or(BundleError::Cut)?;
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
