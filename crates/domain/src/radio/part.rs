//! How an amateur radio message's parts are numbered.

use serde::{Deserialize, Serialize};

use crate::log::id::{MessageId, SenderId};

/// Which part of which message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct RadioPart {
    pub message: MessageId,
    pub sender: SenderId,
    /// Orders one sender's messages.
    pub tick: u64,
    pub part: u32,
    pub parts: u32,
}
