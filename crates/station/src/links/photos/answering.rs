//! The answering side. `caller` is the key that the connection proved.

use std::collections::BTreeSet;

use tarpline_domain::{Reach, StationId, identity::photos};
use tarpline_journal::photos::{self as kept, Added};
use tarpline_sync::photos::{
    AskLacking, AskPiece, Lacking, MOST_LACKING, MOST_PIECE_BYTES, Piece, PieceGiven, PieceTaken,
};

use crate::{
    account,
    error::Error,
    store::{photos as store, writer::Writer},
};

/// A tablet takes none that it has not asked for.
pub(crate) fn take_piece(writer: &mut Writer, caller: StationId, piece: &Piece) -> Result<PieceTaken, Error> {
    let (view, reach) = (writer.view(), writer.view().reach_of(caller)?);
    if !view.is_control() || !photos::is_within(&view.picture, piece.photo, &reach) {
        return Ok(PieceTaken { held: None });
    }
    let held = match store::add_piece(writer, (piece.photo, piece.size), (piece.offset, &piece.bytes))? {
        Added::Part(held) => Some(held),
        Added::Whole => Some(piece.size),
        Added::False => None,
    };
    Ok(PieceTaken { held })
}

pub(crate) fn give_piece(writer: &mut Writer, caller: StationId, asked: &AskPiece) -> Result<PieceGiven, Error> {
    let (AskPiece { photo, offset, most }, reach) = (*asked, writer.view().reach_of(caller)?);
    let is_theirs = photos::is_within(&writer.view().picture, photo, &reach);
    let Some(jpeg) = is_theirs.then(|| store::read(writer, photo)).transpose()?.flatten() else {
        return Ok(PieceGiven { piece: None });
    };
    let rest = jpeg.get(offset as usize..).unwrap_or_default();
    let bytes = rest[..rest.len().min(MOST_PIECE_BYTES).min(most as usize)].to_vec();
    // Nobody has the photo without its first piece and its last, which may come from two stations.
    if !bytes.is_empty() && (offset == 0 || bytes.len() == rest.len()) {
        let (picture, verb) =
            (&writer.view().picture, if bytes.len() == rest.len() { "Was given" } else { "Asked for" });
        let (by, text) = (picture.station_name(caller), format!("{verb} {}", photos::called(picture, photo)));
        account::audit(writer, &by, text)?;
    }
    Ok(PieceGiven { piece: Some(Piece { photo, size: u32::try_from(jpeg.len()).unwrap_or(u32::MAX), offset, bytes }) })
}

pub(crate) fn lacking(writer: &Writer, caller: StationId, asked: &AskLacking) -> Result<Lacking, Error> {
    let (view, reach) = (writer.view(), writer.view().reach_of(caller)?);
    let whole = kept::all_whole(&writer.journal)?;
    let theirs = photos::taken_by(&view.picture, caller).filter(|photo| Some(*photo) > asked.after);
    let lacking = BTreeSet::from_iter(theirs.filter(|photo| !whole.contains(photo))).into_iter();
    let lacking =
        lacking.filter(|photo| reach == Reach::Everything || photos::is_within(&view.picture, *photo, &reach));
    Ok(Lacking { photos: lacking.take(MOST_LACKING).collect() })
}
