//! What every request's handler is, and what it is given.

use std::sync::{Arc, OnceLock};

use data_encoding::BASE64;
use serde::Serialize;
use serde_json::value::RawValue;
use tarpline_domain::{Incident, IncidentId, Order, Picture};

use crate::{
    account::{Account, AccountRole},
    board::{self, Board},
    error::Error,
    links::Links,
    station::Station,
    store::{Store, archive::reading, view::View, writer::Writer},
    threads::blocking,
};

/// Who is asking. A tablet has no accounts: its one user holds the whole journal anyway.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Who {
    Tablet,
    Administrator,
    Control,
    Hospital,
    Dispatch,
    Observer,
    Coordinator,
}

impl Who {
    pub const EVERYONE: &[Self] = &[
        Self::Tablet,
        Self::Administrator,
        Self::Control,
        Self::Hospital,
        Self::Dispatch,
        Self::Observer,
        Self::Coordinator,
    ];
    pub const ACCOUNTS: &[Self] = Self::EVERYONE.split_at(1).1;
    /// Those who record anything.
    pub const WORKERS: &[Self] =
        &[Self::Tablet, Self::Administrator, Self::Control, Self::Hospital, Self::Dispatch, Self::Coordinator];
    /// Those who work whole incidents.
    pub const FIELD_AND_DESK: &[Self] = &[Self::Tablet, Self::Administrator, Self::Control];
    pub const FIELD_DESK_AND_HOSPITALS: &[Self] = &[Self::Tablet, Self::Administrator, Self::Control, Self::Hospital];
    pub const FIELD_DESK_AND_DISPATCH: &[Self] = &[Self::Tablet, Self::Administrator, Self::Control, Self::Dispatch];
    /// Those who set a station up.
    pub const OWNERS: &[Self] = &[Self::Tablet, Self::Administrator];

    pub(super) fn of(account: Option<&Account>) -> Self {
        account.map_or(Self::Tablet, |account| match account.role {
            AccountRole::Administrator => Self::Administrator,
            AccountRole::Control => Self::Control,
            AccountRole::Hospital => Self::Hospital,
            AccountRole::Dispatch => Self::Dispatch,
            AccountRole::Observer | AccountRole::NextOfKin => Self::Observer,
            AccountRole::Coordinator => Self::Coordinator,
        })
    }
}

/// A request that is answered on a thread of its own, where it may compute or write.
pub trait Handler: Send + 'static {
    const WHO: &[Who];
    /// Whether it records something and then reads, so that it must not fail for what it could not read.
    const SAVES_FIRST: bool = false;
    type Reply<'a>: Serialize;

    /// Narrows [`Self::WHO`] for a signed-in account, by what is asked.
    fn allows(&self, _account: &Account, _view: &View) -> bool {
        true
    }

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error>;
}

/// A request that waits for time to pass, or for another station.
pub trait AsyncHandler: Send + 'static {
    const WHO: &[Who];
    type Reply: Serialize;

    fn answer(self, asked: Asked) -> impl Future<Output = Result<Self::Reply, Error>> + Send;
}

pub struct Asked {
    /// The tablet's own records, even while it is a guest.
    pub(super) home: Station,
    /// What it is working on: those, or the visit that it is on.
    pub(super) here: Links,
    pub(super) account: Option<Account>,
    seen: OnceLock<(u32, Arc<View>)>,
}

impl Asked {
    fn new(home: Station, account: Option<Account>, who: &[Who]) -> Result<Self, Error> {
        if !who.contains(&Who::of(account.as_ref())) {
            return Err(Error::Forbidden);
        }
        // Only a panic takes the view away, and the writer brings it back.
        let mend = |store: &Store| store.view().map(drop).or_else(|_| store.write(|_| Ok::<_, Error>(())));
        mend(home.store())?;
        let here = home.visits().current(home.links())?;
        mend(&here.store).map(|()| Self { home, here, account, seen: OnceLock::new() })
    }

    /// The same one for the rest of the request, so write first.
    pub(super) fn view(&self) -> Result<&View, Error> {
        Ok(&self.seen()?.1)
    }

    fn seen(&self) -> Result<&(u32, Arc<View>), Error> {
        if let Some(seen) = self.seen.get() {
            return Ok(seen);
        }
        let changes = *self.here.store.changes().borrow();
        let view = self.here.store.view()?;
        Ok(self.seen.get_or_init(|| (changes, view)))
    }

    pub(super) fn board(&self, incident: Option<IncidentId>, since: Option<&str>) -> Result<Board<'_>, Error> {
        let (changes, view) = self.seen()?;
        reading::whole(|| Ok(board::board(view, &self.here.peers, *changes, incident, since)))
    }

    pub(super) fn picture(&self) -> Result<&Picture, Error> {
        Ok(&self.view()?.picture)
    }

    pub(super) fn incident(&self, id: IncidentId) -> Result<&Incident, Error> {
        self.view()?.incident(id)
    }

    pub(super) fn write<T>(&self, work: impl FnOnce(&mut Writer) -> Result<T, Error>) -> Result<T, Error> {
        self.here.store.write(work)
    }

    /// The hospital that the signed-in account speaks for.
    pub(super) fn hospital(&self) -> Option<&str> {
        self.account.as_ref()?.hospital.as_deref()
    }

    /// The signed-in account's name.
    pub(super) fn by(&self) -> Option<String> {
        self.account.as_ref().map(|account| account.name.clone())
    }

    /// The same, or else the name that a person gave, checked.
    pub(super) fn person(&self, given: Option<String>) -> Result<Option<String>, Error> {
        Ok(self.by().or(Order::checked_name(given.as_deref())?))
    }
}

pub(super) fn bytes_of(base64: &str) -> Result<Vec<u8>, Error> {
    BASE64.decode(base64.as_bytes()).map_err(|_| Error::Cannot("the file did not arrive whole. Choose it again"))
}

fn json(reply: impl Serialize) -> Result<Box<RawValue>, Error> {
    serde_json::value::to_raw_value(&reply).map_err(|_| Error::Cannot("the reply could not be written"))
}

pub(super) async fn handle<H: Handler>(
    request: H,
    home: Station,
    account: Option<Account>,
) -> Result<Box<RawValue>, Error> {
    blocking(move || {
        let asked = Asked::new(home, account, H::WHO)?;
        if let Some(account) = &asked.account
            && !asked.here.read(|view, _| request.allows(account, view))?
        {
            return Err(Error::Forbidden);
        }
        if H::SAVES_FIRST { json(request.answer(&asked)?) } else { reading::whole(|| json(request.answer(&asked)?)) }
    })
    .await
}

pub(super) async fn handle_async<H: AsyncHandler>(
    request: H,
    home: Station,
    account: Option<Account>,
) -> Result<Box<RawValue>, Error> {
    let asked = blocking(move || Asked::new(home, account, H::WHO)).await?;
    json(request.answer(asked).await?)
}
