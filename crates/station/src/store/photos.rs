//! The photos that this station holds, those that it has yet to hand in, and those that it has been asked to fetch.

use tarpline_domain::{
    IncidentId, Order, PhotoId,
    identity::photos::{self, Taking},
};
use tarpline_journal::{
    Journal, Locals,
    photos::{self as kept, Added},
};

pub use tarpline_photo::MAX_FILE_BYTES;

use super::{
    commands::{self, Receipt},
    settings::{OWED_PHOTOS, WANTED_PHOTOS},
    view::View,
    writer::Writer,
};
use crate::error::Error;

/// Ready to be kept. Making one takes a moment, so it is done before the writer is taken.
pub struct Shrunk(Vec<u8>);

impl Shrunk {
    pub fn of(file: &[u8]) -> Result<Self, Error> {
        let shrunk = tarpline_photo::shrink(file, tarpline_journal::random()?);
        shrunk.map(Self).map_err(|error| Error::Faulty(error.to_string()))
    }
}

/// The photo and the entry that names it are durable together, or neither is there.
pub fn take(writer: &mut Writer, taking: Taking, Shrunk(jpeg): &Shrunk, by: Option<&str>) -> Result<Receipt, Error> {
    let (at, by) = (taking.at, Order::checked_name(by)?);
    writer.exclusively(|writer| {
        let view = writer.view();
        let context = view.context([0; 16], by.as_deref());
        let decision = photos::take(&view.picture, taking, kept::id_of(jpeg), &context, view.now())?;
        keep(writer, jpeg)?;
        commands::commit(writer, decision, at, by)
    })
}

fn keep(writer: &mut Writer, jpeg: &[u8]) -> Result<(), Error> {
    let (id, size) = (kept::id_of(jpeg), u32::try_from(jpeg.len()).unwrap_or(u32::MAX));
    kept::erase(&writer.journal, id)?;
    match kept::add(&mut writer.journal, (id, size), (0, jpeg), |_| true)? {
        Added::Whole => owe(writer, id),
        _ => Err(Error::Cannot("the photo could not be kept. Take it again")),
    }
}

/// For a guest, whose patients' photos go along with them. Those that its hosts' records do not name stay behind.
pub(crate) fn bring(home: &Journal, visit: &mut Writer) -> Result<(), Error> {
    for id in kept::all_whole(home)? {
        let is_due = photos::stands(&visit.view().picture, id) && !kept::is_whole(&visit.journal, id)?;
        if let Some(jpeg) = is_due.then(|| kept::read(home, id)).transpose()?.flatten() {
            visit.exclusively(|visit| keep(visit, &jpeg))?;
        }
    }
    Ok(())
}

fn listed(view: &View, folder: &str) -> Vec<PhotoId> {
    let all = view.locals().locals::<()>(folder).unwrap_or_default().into_iter();
    all.filter_map(|(id, ())| PhotoId::parse(&id)).filter(|id| photos::stands(&view.picture, *id)).collect()
}

/// Those that the Control Facility has not said that it holds.
pub fn owed(view: &View) -> Vec<PhotoId> {
    listed(view, OWED_PHOTOS)
}

pub(crate) fn wanted(view: &View) -> Vec<PhotoId> {
    listed(view, WANTED_PHOTOS)
}

pub(crate) fn owe(writer: &mut Writer, id: PhotoId) -> Result<(), Error> {
    if writer.view().is_control() {
        return Ok(());
    }
    writer.changed();
    Ok(writer.journal.set_local(&format!("{OWED_PHOTOS}/{id}"), &())?)
}

pub(crate) fn settle(writer: &mut Writer, id: PhotoId) -> Result<(), Error> {
    writer.changed();
    Ok(writer.journal.remove_local(&format!("{OWED_PHOTOS}/{id}"))?)
}

/// It is fetched over whichever link first has it.
pub fn want(writer: &mut Writer, id: PhotoId) -> Result<(), Error> {
    if !wanted(writer.view()).contains(&id) {
        writer.journal.set_local(&format!("{WANTED_PHOTOS}/{id}"), &())?;
        writer.changed();
    }
    Ok(())
}

/// From another station. What is not a small JPEG is not kept, whatever its entry says.
pub(crate) fn add_piece(writer: &mut Writer, photo: (PhotoId, u32), piece: (u32, &[u8])) -> Result<Added, Error> {
    if !photos::stands(&writer.view().picture, photo.0)
        || !(1..=4 * tarpline_photo::MAX_BYTES).contains(&(photo.1 as usize))
    {
        return Ok(Added::False);
    }
    let added = kept::add(&mut writer.journal, photo, piece, tarpline_photo::is_shrunk)?;
    if added == Added::Whole && wanted(writer.view()).contains(&photo.0) {
        writer.journal.remove_local(&format!("{WANTED_PHOTOS}/{}", photo.0))?;
        writer.changed();
    }
    Ok(added)
}

/// One that has been damaged on the disk is erased, so that it is fetched or sent again.
pub fn read(writer: &mut Writer, id: PhotoId) -> Result<Option<Vec<u8>>, Error> {
    let mut jpeg = kept::read(&writer.journal, id)?;
    if jpeg.is_none() && kept::is_whole(&writer.journal, id)? {
        // Another process may have just added its last piece, so only a second look, alone, shows it to be damaged.
        jpeg = writer.exclusively(|writer| {
            let jpeg = kept::read(&writer.journal, id)?;
            if jpeg.is_none() && kept::is_whole(&writer.journal, id)? {
                erase(&writer.journal, id)?;
            }
            Ok::<_, Error>(jpeg)
        })?;
    }
    Ok(jpeg.filter(|_| photos::stands(&writer.view().picture, id)))
}

fn erase(journal: &Journal, id: PhotoId) -> Result<(), Error> {
    kept::erase(journal, id)?;
    Ok([OWED_PHOTOS, WANTED_PHOTOS].iter().try_for_each(|folder| journal.remove_local(&format!("{folder}/{id}")))?)
}

pub(crate) fn erase_those_of(writer: &Writer, incidents: &[IncidentId]) -> Result<(), Error> {
    photos::only_of(&writer.view().picture, incidents).into_iter().try_for_each(|id| erase(&writer.journal, id))
}

/// After every use of the writer, so that it follows a withdrawal however that came, and a crash just after one.
pub(super) fn erase_withdrawn(writer: &mut Writer) -> Result<(), Error> {
    let view = writer.view();
    let looked = (view.epoch, view.picture.revision());
    if writer.journal.in_transaction() || writer.erased.0 == Some(looked) {
        return Ok(());
    }
    let is_same_picture = writer.erased.0.is_some_and(|(epoch, _)| epoch == view.epoch);
    let is_new = |id: &PhotoId| !is_same_picture || !writer.erased.1.contains(id);
    let new = Vec::from_iter(photos::withdrawn(&view.picture).filter(is_new));
    let mut here = Vec::new();
    for id in &new {
        here.extend(kept::progress(&writer.journal, *id)?.map(|_| *id));
    }
    if !here.is_empty() {
        writer.exclusively(|writer| here.iter().try_for_each(|id| erase(&writer.journal, *id)))?;
        writer.journal.scrub()?;
    }
    writer.erased.1.extend(new);
    writer.erased.0 = Some(looked);
    Ok(())
}
