//! Logs and their runs. Each entry is hashed with the hash before it, and the author signs the last hash of a run,
//! so one signature vouches for the whole log so far and no hash needs to travel.

use serde::{Deserialize, Serialize};
use serde_bytes::Bytes;
use tarpline_domain::{LogId, MAX_ENTRY_BYTES, Scope, StationId};

use crate::{Identity, identity::signed_by};

pub(crate) type Hash = [u8; 32];

/// A run ends once it is this long. A relay can cut a log only where it has a signature, so this bounds the least
/// that a bad link must carry to make progress: about 2 kB once compressed.
pub(crate) const RUN_BYTES: usize = 8 * 1024;
const MAX_RUN_BYTES: usize = 2 * RUN_BYTES + MAX_ENTRY_BYTES;

/// All that is fixed about a log. Its id is a hash of this, so nobody can write under another's log id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Header {
    pub author: StationId,
    pub scope: Scope,
    /// New for each launch, so that a restored or copied folder cannot fork a log.
    #[serde(with = "serde_bytes")]
    pub launch: [u8; 16],
}

impl Header {
    pub(crate) fn first_hash(&self) -> Hash {
        let mut hasher = blake3::Hasher::new_derive_key("Tarpline log 1");
        hasher.update(&self.author.0).update(&self.launch);
        if let Scope::Incident(incident) = self.scope {
            hasher.update(&incident.0);
        }
        hasher.finalize().into()
    }

    pub fn id(&self) -> LogId {
        let hash = self.first_hash();
        LogId(std::array::from_fn(|index| hash[index]))
    }
}

/// Consecutive entries of one log, as their author encoded them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Run {
    pub header: Header,
    /// The position of the first entry.
    pub first: u32,
    /// A MessagePack array of byte strings.
    #[serde(with = "serde_bytes")]
    pub entries: Vec<u8>,
    #[serde(with = "serde_bytes")]
    pub signature: [u8; 64],
}

impl Run {
    /// Signs `entries` as the start of a log. The journal carries a log on; this serves those who need only one run.
    pub fn opening(identity: &Identity, header: Header, entries: &[&[u8]]) -> Self {
        let signature = identity.sign(&head_message(&chain(header.first_hash(), entries)));
        Self { header, first: 0, entries: pack(entries), signature }
    }

    /// None if the run is malformed, empty or too long.
    pub fn unpacked(&self) -> Option<Vec<&[u8]>> {
        let entries =
            Some(&self.entries).filter(|packed| packed.len() <= MAX_RUN_BYTES).and_then(|packed| unpack(packed))?;
        let fits = u32::try_from(entries.len()).ok().and_then(|count| self.first.checked_add(count)).is_some();
        let sound = fits && !entries.is_empty() && entries.iter().all(|entry| entry.len() <= MAX_ENTRY_BYTES);
        sound.then_some(entries)
    }

    pub(crate) fn vouches_for(&self, head: &Hash) -> bool {
        signed_by(self.header.author, &head_message(head), &self.signature)
    }
}

pub(crate) fn chain(from: Hash, entries: &[&[u8]]) -> Hash {
    entries.iter().fold(from, |before, entry| blake3::keyed_hash(&before, entry).into())
}

/// The prefix keeps these signatures apart from those that TLS makes with the same key.
pub(crate) fn head_message(head: &Hash) -> Vec<u8> {
    [b"Tarpline head 1".as_slice(), head].concat()
}

/// What an entry adds to a run, with its framing.
pub(crate) fn weight(entry: &[u8]) -> usize {
    entry.len() + 3
}

pub(crate) fn pack(entries: &[&[u8]]) -> Vec<u8> {
    // Writing byte strings to memory cannot fail.
    rmp_serde::to_vec(&entries.iter().map(|entry| Bytes::new(entry)).collect::<Vec<_>>()).unwrap_or_default()
}

pub(crate) fn unpack(packed: &[u8]) -> Option<Vec<&[u8]>> {
    Some(rmp_serde::from_slice::<Vec<&Bytes>>(packed).ok()?.into_iter().map(AsRef::as_ref).collect())
}
