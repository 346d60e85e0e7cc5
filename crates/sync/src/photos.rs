//! The calls that carry photos, a piece at a time. An older station has none of them, and syncs its entries as ever.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use tarpline_domain::PhotoId;

use crate::wire::Call;

const LEAST_PIECE_BYTES: usize = 1024;
pub const MOST_PIECE_BYTES: usize = 32 * 1024;
pub const MOST_LACKING: usize = 16;

/// To a Control Facility. One with no bytes only asks where to begin.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Piece {
    pub photo: PhotoId,
    /// Of the whole photo.
    pub size: u32,
    pub offset: u32,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

/// Sent only once they are durable.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct PieceTaken {
    /// How many of the photo's bytes are held. None if it is not wanted, or was not what its entry names.
    pub held: Option<u32>,
}

impl Call for Piece {
    const PATH: &str = "/sync/v1/photo-give";
    type Reply = PieceTaken;
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct AskPiece {
    pub photo: PhotoId,
    pub offset: u32,
    pub most: u32,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PieceGiven {
    /// None if the photo is not here whole, or is not the caller's to have.
    pub piece: Option<Piece>,
}

impl Call for AskPiece {
    const PATH: &str = "/sync/v1/photo-ask";
    type Reply = PieceGiven;
}

/// Which of the caller's own photos the other side lacks, as after a restore. They come in order, from past `after`.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct AskLacking {
    pub after: Option<PhotoId>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Lacking {
    pub photos: Vec<PhotoId>,
}

impl Call for AskLacking {
    const PATH: &str = "/sync/v1/photo-lacking";
    type Reply = Lacking;
}

/// A piece should take a second or two, since that is how long a new request may wait behind it.
#[derive(Clone, Copy, Debug)]
pub struct PieceSize(usize);

impl Default for PieceSize {
    fn default() -> Self {
        Self(LEAST_PIECE_BYTES)
    }
}

impl PieceSize {
    pub fn bytes(self) -> usize {
        self.0
    }

    /// After a piece of this many bytes took this long.
    pub fn after(self, moved: usize, took: Duration) -> Self {
        let bytes = match took.as_millis() {
            2_500.. => self.0 / 2,
            _ if moved < self.0 => self.0,
            ..300 => self.0 * 4,
            300..1_200 => self.0 * 2,
            _ => self.0,
        };
        Self(bytes.clamp(LEAST_PIECE_BYTES, MOST_PIECE_BYTES))
    }
}
