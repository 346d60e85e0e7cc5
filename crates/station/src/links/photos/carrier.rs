//! The calling side: it fetches the photos that were asked for here, and hands a Control Facility those that it lacks.

use std::{collections::HashSet, pin::pin, time::Duration};

use tarpline_domain::{PhotoId, StationId, identity::photos};
use tarpline_journal::photos::{self as kept, Added};
use tarpline_sync::{
    Line,
    photos::{AskLacking, AskPiece, MOST_LACKING, Piece, PieceSize},
};
use tokio::time::Instant;

use crate::{
    error::Error,
    links::Links,
    store::{photos as store, view::View},
};

const PIECE_TIMEOUT: Duration = Duration::from_secs(15);
/// How long news waits for a piece that is on its way, before that is given up.
const GRACE: Duration = Duration::from_secs(4);
/// Before a photo that the other side lacked or refused is tried again.
const REST: Duration = Duration::from_secs(10);

#[derive(Clone, Copy, PartialEq)]
enum Errand {
    Fetch(PhotoId),
    Send(PhotoId),
    TakeStock,
}

/// For one link. All that it knows can be learnt again.
#[derive(Default)]
pub(crate) struct Carrier {
    size: PieceSize,
    /// The photo that is being sent, and how much of it the other side has said that it holds.
    sending: Option<(PhotoId, u32)>,
    /// How far the other side has been asked what it lacks.
    asked_up_to: Option<PhotoId>,
    has_taken_stock: bool,
    /// Those that are left alone until `rests_until`.
    passed_over: HashSet<PhotoId>,
    has_failed: bool,
    rests_until: Option<Instant>,
    /// Held by a neighboring facility, and still owed to this tablet's own.
    handed: HashSet<PhotoId>,
    /// The other side is from before photos.
    pub is_refused: bool,
    pub moved_bytes: usize,
}

impl Carrier {
    fn errand(&self, view: &View, station: StationId) -> Option<Errand> {
        let (picture, reach) =
            (&view.picture, view.reach_of(station).ok().filter(|_| !self.is_refused && !self.has_failed)?);
        let first = |all: Vec<PhotoId>| {
            let is_due = |photo: &PhotoId| !self.passed_over.contains(photo) && !self.handed.contains(photo);
            let due = all.into_iter().filter(|photo| is_due(photo) && photos::is_within(picture, *photo, &reach));
            due.min_by_key(|photo| {
                (self.sending.is_none_or(|(begun, _)| begun != *photo), photos::urgency(picture, *photo))
            })
        };
        let hands_in = picture.is_facility(station) && !view.is_control();
        let has_any = || photos::taken_by(picture, view.id()).next().is_some();
        let must_ask = || picture.control() == Some(station) && !self.has_taken_stock && has_any();
        // Someone is waiting to see the one that they asked for.
        first(store::wanted(view))
            .map(Errand::Fetch)
            .or_else(|| first(store::owed(view)).filter(|_| hands_in).map(Errand::Send))
            .or_else(|| must_ask().then_some(Errand::TakeStock))
    }

    fn rest(&mut self) {
        self.rests_until.get_or_insert_with(|| Instant::now() + REST);
    }

    fn pass_over(&mut self, photo: PhotoId) {
        self.passed_over.insert(photo);
        self.rest();
    }

    /// Moves photos until `news` is ready. A photo's trouble is never the link's.
    pub async fn meanwhile<T>(&mut self, links: &Links, line: &impl Line, news: impl Future<Output = T>) -> T {
        let mut news = pin!(news);
        loop {
            let rested = self.rests_until;
            let errand = tokio::select! {
                biased;
                news = &mut news => return news,
                () = tokio::time::sleep_until(rested.unwrap_or_else(Instant::now)), if rested.is_some() => None,
                errand = links.store.until(|view| self.errand(view, line.station())) => Some(errand),
            };
            let Some(errand) = errand else {
                (self.passed_over, self.has_failed, self.rests_until) = Default::default();
                continue;
            };
            let (outcome, news) = {
                let mut step = pin!(self.run(links, line, errand));
                tokio::select! {
                    outcome = &mut step => (Some(outcome), None),
                    news = &mut news => (tokio::time::timeout(GRACE, step).await.ok(), Some(news)),
                }
            };
            match outcome {
                Some(Ok(())) => {}
                Some(Err(error)) => {
                    tracing::debug!(%error, "a photo has not moved yet");
                    (self.size, self.has_failed) = (PieceSize::default(), true);
                    self.rest();
                }
                None => self.size = PieceSize::default(),
            }
            if let Some(news) = news {
                return news;
            }
        }
    }

    /// One call. Returns false once there is nothing more that can move.
    pub async fn step(&mut self, links: &Links, line: &impl Line) -> Result<bool, Error> {
        let Some(errand) = links.read(|view, _| self.errand(view, line.station()))? else { return Ok(false) };
        self.run(links, line, errand).await.inspect_err(|_| self.size = PieceSize::default()).map(|()| true)
    }

    async fn run(&mut self, links: &Links, line: &impl Line, errand: Errand) -> Result<(), Error> {
        let outcome = match errand {
            Errand::Fetch(photo) => self.fetch(links, line, photo).await,
            Errand::Send(photo) => self.send(links, line, photo).await,
            Errand::TakeStock => self.take_stock(links, line).await,
        };
        self.is_refused = outcome.as_ref().is_err_and(Error::is_an_unknown_call);
        if self.is_refused { Ok(()) } else { outcome }
    }

    fn moved(&mut self, bytes: usize, since: Instant) {
        (self.size, self.moved_bytes) = (self.size.after(bytes, since.elapsed()), self.moved_bytes + bytes);
    }

    async fn fetch(&mut self, links: &Links, line: &impl Line, photo: PhotoId) -> Result<(), Error> {
        let progress = links.work(move |writer, _| Ok(kept::progress(&writer.journal, photo)?)).await?;
        let (offset, most) =
            (progress.map_or(0, |(held, _)| held), u32::try_from(self.size.bytes()).unwrap_or(u32::MAX));
        let (station, began) = (line.station(), Instant::now());
        let Some(piece) = line.call(&AskPiece { photo, offset, most }, PIECE_TIMEOUT).await?.piece else {
            self.pass_over(photo);
            return Ok(());
        };
        self.moved(piece.bytes.len(), began);
        let added = links.work(move |writer, _| {
            let added = store::add_piece(writer, (photo, piece.size), (offset, &piece.bytes))?;
            // The tablet that took it may never reach the Control Facility.
            if added == Added::Whole && writer.view().picture.control() != Some(station) {
                store::owe(writer, photo)?;
            }
            Ok(added)
        });
        match added.await? {
            Added::Part(held) if held > offset => {}
            // Another link may be fetching it too, and then this one stands back.
            _ => self.pass_over(photo),
        }
        Ok(())
    }

    async fn send(&mut self, links: &Links, line: &impl Line, photo: PhotoId) -> Result<(), Error> {
        let Some(jpeg) = links.work(move |writer, _| store::read(writer, photo)).await? else {
            return links.work(move |writer, _| store::settle(writer, photo)).await;
        };
        let (offset, size) = (self.sending.filter(|(begun, _)| *begun == photo).map(|(_, held)| held), jpeg.len());
        let rest = offset.and_then(|offset| jpeg.get(offset as usize..)).unwrap_or_default();
        let bytes = rest[..rest.len().min(self.size.bytes())].to_vec();
        let piece = Piece { photo, size: u32::try_from(size).unwrap_or(u32::MAX), offset: offset.unwrap_or(0), bytes };
        let (station, began) = (line.station(), Instant::now());
        let held = line.call(&piece, PIECE_TIMEOUT).await?.held;
        self.moved(piece.bytes.len(), began);
        self.sending = held.filter(|held| *held < piece.size && offset < Some(*held)).map(|held| (photo, held));
        if held != Some(piece.size) {
            self.sending.is_none().then(|| self.pass_over(photo));
        } else if links.read(|view, _| view.picture.control() == Some(station))? {
            links.work(move |writer, _| store::settle(writer, photo)).await?;
        } else {
            self.handed.insert(photo);
        }
        Ok(())
    }

    /// What was once delivered may have been lost since, as by a restore. Those are owed again.
    async fn take_stock(&mut self, links: &Links, line: &impl Line) -> Result<(), Error> {
        let after = self.asked_up_to;
        let lacking = line.call(&AskLacking { after }, PIECE_TIMEOUT).await?.photos;
        let next = lacking.last().copied().filter(|last| lacking.len() >= MOST_LACKING && after < Some(*last));
        let owed = links.work(move |writer, _| {
            for photo in lacking {
                kept::is_whole(&writer.journal, photo)?.then(|| store::owe(writer, photo)).transpose()?;
            }
            Ok(())
        });
        owed.await?;
        (self.asked_up_to, self.has_taken_stock) = (next, next.is_none());
        Ok(())
    }
}

/// For a tablet that is about to drop photos: afterward, every one of its own that the other side lacks is owed.
pub(crate) async fn take_all_stock(links: &Links, line: &impl Line) -> Result<(), Error> {
    let mut carrier = Carrier::default();
    while !carrier.has_taken_stock {
        carrier.take_stock(links, line).await?;
    }
    Ok(())
}
