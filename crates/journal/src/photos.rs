//! Photos' bytes. They are named values, so they are in every backup and move, and an older program on the same folder
//! or database passes over them. Each is sealed under a key of its own, so that not even a database that was given no
//! key holds one that a search of its files would turn up.

use std::collections::HashSet;

use ring::aead::{Aad, CHACHA20_POLY1305, LessSafeKey, Nonce, UnboundKey};
use serde::{Deserialize, Serialize};
use serde_bytes::{ByteArray, ByteBuf};
use tarpline_domain::PhotoId;

use crate::{Error, Journal, random, storage::BULK};

const PHOTOS: &str = "photo";
/// SQLite reads the whole of each row that a search passes.
const ROW_BYTES: usize = 8 * 1024;

#[derive(Serialize, Deserialize)]
struct Kept {
    key: ByteArray<32>,
    size: u32,
    held: u32,
}

/// What came of a piece.
#[derive(Debug, PartialEq, Eq)]
pub enum Added {
    /// How much is now held, which is where the next piece must begin.
    Part(u32),
    Whole,
    /// The bytes were not the photo's, and none is kept.
    False,
}

pub fn id_of(photo: &[u8]) -> PhotoId {
    let hash = blake3::hash(photo);
    PhotoId(std::array::from_fn(|index| hash.as_bytes()[index]))
}

fn kept(journal: &Journal, id: PhotoId) -> Result<Option<Kept>, Error> {
    journal.local(&format!("{PHOTOS}/{id}"))
}

impl Kept {
    /// A key seals each place once: a photo that begins again gets another.
    fn cipher(&self, offset: usize) -> Result<(LessSafeKey, Nonce), Error> {
        let key = UnboundKey::new(&CHACHA20_POLY1305, self.key.as_slice()).map_err(Error::damaged)?;
        let mut nonce = [0; 12];
        nonce[..8].copy_from_slice(&(offset as u64).to_le_bytes());
        Ok((LessSafeKey::new(key), Nonce::assume_unique_for_key(nonce)))
    }

    /// None if any of it has been damaged.
    fn bytes(&self, journal: &Journal, id: PhotoId) -> Result<Option<Vec<u8>>, Error> {
        let mut bytes = Vec::new();
        for (_, mut row) in journal.locals::<ByteBuf>(&format!("{BULK}/{id}"))? {
            let (cipher, nonce) = self.cipher(bytes.len())?;
            let Ok(plain) = cipher.open_in_place(nonce, Aad::empty(), &mut row) else { return Ok(None) };
            bytes.extend_from_slice(plain);
        }
        Ok(Some(bytes).filter(|bytes| id_of(bytes) == id))
    }
}

/// How many of its bytes are here, and how many it has. None if none is.
pub fn progress(journal: &Journal, id: PhotoId) -> Result<Option<(u32, u32)>, Error> {
    Ok(kept(journal, id)?.map(|kept| (kept.held, kept.size)))
}

pub fn is_whole(journal: &Journal, id: PhotoId) -> Result<bool, Error> {
    Ok(progress(journal, id)?.is_some_and(|(held, size)| held == size))
}

pub fn all_whole(journal: &Journal) -> Result<HashSet<PhotoId>, Error> {
    let whole = journal.locals::<Kept>(PHOTOS)?.into_iter().filter(|(_, kept)| kept.held == kept.size);
    Ok(whole.filter_map(|(id, _)| PhotoId::parse(&id)).collect())
}

/// None unless all of it is here, and sound.
pub fn read(journal: &Journal, id: PhotoId) -> Result<Option<Vec<u8>>, Error> {
    kept(journal, id)?.filter(|kept| kept.held == kept.size).map_or(Ok(None), |kept| kept.bytes(journal, id))
}

/// Adds a piece of a photo of `size` bytes, if it follows on from what is held. The last is kept only if the whole has
/// the right hash, and `is_fit` takes it.
pub fn add(
    journal: &mut Journal,
    (id, size): (PhotoId, u32),
    (offset, piece): (u32, &[u8]),
    is_fit: impl FnOnce(&[u8]) -> bool,
) -> Result<Added, Error> {
    journal.transaction(|journal| {
        let mut kept = match kept(journal, id)? {
            Some(kept) if kept.held == kept.size => return Ok(Added::Whole),
            Some(kept) if kept.size == size => kept,
            // One of the two senders is wrong, and only the hash can tell which.
            _ => Kept { key: ByteArray::new(random()?), size, held: 0 },
        };
        let end = u32::try_from(piece.len()).ok().and_then(|length| offset.checked_add(length));
        let Some(end) = end.filter(|end| offset == kept.held && (offset + 1..=size).contains(end)) else {
            return Ok(Added::Part(kept.held));
        };
        if offset == 0 {
            erase(journal, id)?;
        }
        for (row, start) in piece.chunks(ROW_BYTES).zip((offset as usize..).step_by(ROW_BYTES)) {
            let ((cipher, nonce), mut row) = (kept.cipher(start)?, row.to_vec());
            cipher.seal_in_place_append_tag(nonce, Aad::empty(), &mut row).map_err(Error::damaged)?;
            journal.set_local(&format!("{BULK}/{id}/{start:08}"), &ByteBuf::from(row))?;
        }
        kept.held = end;
        journal.set_local(&format!("{PHOTOS}/{id}"), &kept)?;
        match end == size {
            false => Ok(Added::Part(end)),
            true if kept.bytes(journal, id)?.is_some_and(|whole| is_fit(&whole)) => Ok(Added::Whole),
            true => erase(journal, id).map(|()| Added::False),
        }
    })
}

/// Call it within a transaction, and [`Journal::scrub`] afterward.
pub fn erase(journal: &Journal, id: PhotoId) -> Result<(), Error> {
    journal.remove_local(&format!("{PHOTOS}/{id}"))?;
    journal.remove_locals(&format!("{BULK}/{id}"))
}
