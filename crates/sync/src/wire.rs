//! Version 1 of the sync messages: MessagePack with field names, compressed with zstd. Add optional fields freely;
//! anything else needs new routes beside these.

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use tarpline_domain::{LogId, StationId};
use tarpline_journal::{Head, Run};

pub const CONTENT_TYPE: &str = "application/vnd.tarpline.sync";
pub const MAX_BODY_BYTES: usize = 2 * 1024 * 1024;
pub const MAX_UNPACKED_BYTES: usize = 4 * 1024 * 1024;
/// How long a watch is held open when there is no news.
pub const WATCH_SECONDS: u64 = 10;
const MAX_NESTING: usize = 16;
const COMPRESSION_LEVEL: i32 = 3;

/// A request, with where it goes and what comes back.
pub trait Call: Serialize + DeserializeOwned {
    const PATH: &str;
    type Reply: Serialize + DeserializeOwned;
}

/// Stands for a whole set of heads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Digest(#[serde(with = "serde_bytes")] [u8; 16]);

impl<H: std::borrow::Borrow<Held>> FromIterator<H> for Digest {
    fn from_iter<I: IntoIterator<Item = H>>(heads: I) -> Self {
        // XOR, so that order does not matter.
        Self(heads.into_iter().fold([0; 16], |digest, held| {
            let held = held.borrow();
            let hash = blake3::Hasher::new()
                .update(&held.log.0)
                .update(&held.length.to_le_bytes())
                .update(&held.mark)
                .finalize();
            std::array::from_fn(|index| digest[index] ^ hash.as_bytes()[index])
        }))
    }
}

/// Lower goes first.
pub type Priority = u8;

/// A head, as it travels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Held {
    pub log: LogId,
    pub length: u32,
    /// The start of the head's hash, which shows up a fork.
    #[serde(with = "serde_bytes")]
    pub mark: [u8; 8],
    pub priority: Priority,
}

impl Held {
    pub fn of(log: LogId, head: &Head, priority: Priority) -> Self {
        Self { log, length: head.length, mark: std::array::from_fn(|index| head.hash[index]), priority }
    }
}

/// "Here is what you lack; send me these; and tell me which of your heads have moved."
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Exchange {
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub runs: Vec<Run>,
    /// Logs, each with the first position wanted.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub wants: Vec<(LogId, u32)>,
    /// From the last answer. Only a hint: the digest decides.
    pub since: u64,
    /// About how many bytes the answer may hold before compression.
    pub budget: u32,
}

/// Sent only once the runs that were offered are durable.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Answer {
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub runs: Vec<Run>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub refused: Vec<(LogId, String)>,
    pub heads: Vec<Held>,
    pub since: u64,
    /// Of all the answerer's heads. None while more are still to be told.
    pub digest: Option<Digest>,
}

impl Call for Exchange {
    const PATH: &str = "/sync/v1/exchange";
    type Reply = Answer;
}

/// Answered when the other side's digest is no longer this one, or after [`WATCH_SECONDS`].
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Watch {
    pub digest: Digest,
}

impl Call for Watch {
    const PATH: &str = "/sync/v1/watch";
    type Reply = Watch;
}

/// Spends an enrolment code on the key that made the connection.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Enrol {
    #[serde(with = "serde_bytes")]
    pub secret: [u8; 16],
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Enrolled {
    pub name: String,
}

impl Call for Enrol {
    const PATH: &str = "/sync/v1/enrol";
    type Reply = Enrolled;
}

/// Hands a Control Facility its own signed enrolments, when it was restored from before the caller's.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Remind {
    pub log: LogId,
    pub runs: Vec<Run>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Reminded {
    /// How much of the log it now holds.
    pub length: u32,
}

impl Call for Remind {
    const PATH: &str = "/sync/v1/remind";
    type Reply = Reminded;
}

/// Asks when these stations were last heard.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RollCall {
    pub stations: Vec<StationId>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Heard {
    /// In the order asked. None for one not heard since the server started.
    pub seconds_ago: Vec<Option<u32>>,
}

impl Call for RollCall {
    const PATH: &str = "/sync/v1/roll-call";
    type Reply = Heard;
}

#[derive(Debug, thiserror::Error)]
pub enum WireError {
    #[error("the message is over the limit of {MAX_BODY_BYTES} bytes")]
    TooLarge,
    #[error("the message is cut short, is not zstd, or unpacks to over {MAX_UNPACKED_BYTES} bytes")]
    Packing,
    #[error("the message is not a Tarpline sync message: {0}")]
    Encoding(String),
}

pub fn pack(message: &impl Serialize) -> Result<Vec<u8>, WireError> {
    let plain = rmp_serde::to_vec_named(message).map_err(|error| WireError::Encoding(error.to_string()))?;
    zstd::bulk::compress(&plain, COMPRESSION_LEVEL).map_err(|_| WireError::Packing)
}

pub fn unpack<T: DeserializeOwned>(body: &[u8]) -> Result<T, WireError> {
    if body.len() > MAX_BODY_BYTES {
        return Err(WireError::TooLarge);
    }
    // The stated size only spares an allocation. A frame that lies about it fails to unpack.
    let stated = zstd::zstd_safe::get_frame_content_size(body).map_err(|_| WireError::Packing)?;
    let room = stated.and_then(|size| usize::try_from(size).ok()).unwrap_or(MAX_UNPACKED_BYTES);
    if room > MAX_UNPACKED_BYTES {
        return Err(WireError::Packing);
    }
    let plain = zstd::bulk::decompress(body, room).map_err(|_| WireError::Packing)?;
    let mut reader = rmp_serde::Deserializer::from_read_ref(&plain);
    reader.set_max_depth(MAX_NESTING);
    // Only the start of the reason: it may quote the message.
    T::deserialize(&mut reader).map_err(|error| WireError::Encoding(error.to_string().chars().take(80).collect()))
}
