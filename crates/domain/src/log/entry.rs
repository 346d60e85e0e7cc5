//! The unit that is stored, signed and relayed: one fact, with what its author had seen. Encoded as MessagePack
//! with field names, so that an older station can skip what it does not know.

use serde::{Deserialize, Serialize, de::DeserializeOwned};

use super::{
    fact::Fact,
    id::{EntryId, LogId, Scope, StationId},
};
use crate::{refusal::Refusal, time::Timestamp};

/// Far above the largest entry, which is an incident's plan.
pub const MAX_ENTRY_BYTES: usize = 128 * 1024;
const MAX_NESTING: usize = 32;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry<F = Fact> {
    /// Higher than the tick of every entry that the author held. It orders lists and breaks ties.
    pub tick: u64,
    pub written: Timestamp,
    /// When it happened, for something entered late.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub at: Option<Timestamp>,
    /// The signed-in account.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub by: Option<String>,
    /// How much the author held of other logs that bear on this fact. It holds for the rest of this log too,
    /// so most entries leave it empty.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub seen: Vec<(LogId, u32)>,
    pub fact: F,
}

/// An entry, with the place that its log gives it.
#[derive(Clone, Debug)]
pub struct LoggedEntry {
    pub id: EntryId,
    pub author: StationId,
    pub scope: Scope,
    pub entry: Entry,
}

impl Entry {
    pub fn encode(&self) -> Result<Vec<u8>, Refusal> {
        match rmp_serde::to_vec_named(self) {
            Ok(bytes) if bytes.len() <= MAX_ENTRY_BYTES => Ok(bytes),
            Ok(_) => Err(Refusal::new(format!("One record holds at most {MAX_ENTRY_BYTES} bytes."))),
            Err(error) => Err(Refusal::new(format!("This cannot be recorded: {error}."))),
        }
    }

    /// Never fails: what cannot be read becomes [`Fact::Unknown`], so that it cannot block its log.
    pub fn decode(bytes: &[u8]) -> Self {
        read(bytes).unwrap_or_else(|| {
            // Later entries lean on this one's `seen`, so keep it even when the fact is beyond us.
            match read::<Entry<serde::de::IgnoredAny>>(bytes) {
                Some(Entry { tick, written, at, by, seen, .. }) => {
                    Self { tick, written, at, by, seen, fact: Fact::Unknown }
                }
                None => {
                    Self { tick: 0, written: Timestamp(0), at: None, by: None, seen: Vec::new(), fact: Fact::Unknown }
                }
            }
        })
    }
}

fn read<T: DeserializeOwned>(bytes: &[u8]) -> Option<T> {
    let mut reader = rmp_serde::Deserializer::from_read_ref(bytes);
    reader.set_max_depth(MAX_NESTING);
    T::deserialize(&mut reader).ok()
}
