//! A guest's work for another agency lives in a station of its own, inside the tablet's folder. So neither agency's
//! patients can reach the other's Control Facility, whatever goes wrong in sync.

use std::{
    collections::BTreeMap,
    path::PathBuf,
    sync::{Arc, Mutex},
};

use serde::Serialize;
use tarpline_domain::{Decision, IncidentId, StationId, archive::listing, command::receipt, stations::bringing};
use tarpline_journal::{Journal, KeyStorage, Locals};
use tarpline_sync::{pairing::NearbyCode, wire::Greeting};
use ts_rs::TS;

use super::admission;
use crate::{
    environment::Clock,
    error::Error,
    links::{Links, pairing, state::nearby_tablets, sync::exchange},
    store::{
        commands::{self, Receipt},
        settings::{VISITED, VISITING},
        view::View,
        writer::Writer,
    },
    threads::{blocking, locked},
};

const FOLDER: &str = "visits";
/// A tablet's visits, each known by the key of its host's Control Facility, or else of its host. Records that
/// were set aside by a move are known by the key that the tablet then had.
pub struct Visits {
    /// None for a Control Facility that has no folder.
    home: Option<(PathBuf, KeyStorage)>,
    clock: Clock,
    open: Mutex<BTreeMap<StationId, Links>>,
    /// Locked while one is being opened.
    is_closed: Mutex<bool>,
}

#[derive(Serialize, TS)]
pub struct Paired {
    /// The incident that this tablet is now a guest in.
    pub guest_in: Option<IncidentId>,
    pub text: String,
}

/// One of this tablet's own open incidents, of which its hosts lack something.
#[derive(Serialize, TS)]
pub struct LeftBehind {
    pub id: IncidentId,
    pub name: String,
    pub patients: usize,
}

impl Visits {
    pub(crate) fn new(home: Option<(PathBuf, KeyStorage)>, clock: Clock) -> Self {
        Self { home, clock, open: Mutex::default(), is_closed: Mutex::default() }
    }

    /// The first time, this blocks.
    pub(crate) fn to(&self, host: StationId) -> Result<Links, Error> {
        if let Some(visit) = self.opened(host) {
            return Ok(visit);
        }
        let ((folder, key_storage), is_closed) = (self.folder_of(host)?, locked(&self.is_closed));
        if *is_closed {
            return Err(Error::Interrupted);
        }
        let visit = Links::open(Journal::open(&folder, key_storage)?, self.clock.clone())?;
        Ok(locked(&self.open).entry(host).or_insert(visit).clone())
    }

    pub(crate) fn close(&self) {
        *locked(&self.is_closed) = true;
        self.all_opened().iter().for_each(|visit| visit.store.close());
    }

    pub(super) fn folder_of(&self, host: StationId) -> Result<(PathBuf, KeyStorage), Error> {
        let (folder, key_storage) = self.home.as_ref().ok_or(Error::Cannot("only a tablet can be a guest"))?;
        Ok((folder.join(FOLDER).join(host.to_string()), *key_storage))
    }

    pub(crate) fn opened(&self, host: StationId) -> Option<Links> {
        locked(&self.open).get(&host).cloned()
    }

    pub(crate) fn all_opened(&self) -> Vec<Links> {
        locked(&self.open).values().cloned().collect()
    }

    /// What screens and commands work on: the tablet's own records, or the visit that it is on. This may block.
    pub(crate) fn current(&self, home: &Links) -> Result<Links, Error> {
        home.read(|view, _| view.settings.visiting)?.map_or_else(|| Ok(home.clone()), |host| self.to(host))
    }

    pub(crate) async fn open(self: &Arc<Self>, host: StationId) -> Result<Links, Error> {
        let visits = self.clone();
        blocking(move || visits.to(host)).await
    }
}

/// Each with the incident that it last admitted this tablet to.
pub(crate) fn hosts(locals: &impl Locals) -> Result<Vec<(StationId, String)>, Error> {
    Ok(locals.locals(VISITED)?.into_iter().filter_map(|(host, name)| Some((StationId::parse(&host)?, name))).collect())
}

/// None goes back to this tablet's own records. A visit that is left keeps its records, and carries on delivering.
pub fn set_visiting(writer: &mut Writer, host: Option<StationId>) -> Result<(), Error> {
    if host.is_some() && !hosts(&writer.journal)?.iter().any(|(known, _)| Some(*known) == host) {
        return Err(Error::Cannot("this tablet has not been that host's guest"));
    }
    writer.set(VISITING, &host)
}

/// Takes what another tablet shows: its address, or a guest's code. `name` is what the hosts will call a guest.
pub async fn pair(home: &Links, visits: &Arc<Visits>, code: &str, name: Option<String>) -> Result<Paired, Error> {
    let NearbyCode { addresses, secret } = code.parse()?;
    let (address, host) = pairing::greet_any(&addresses).await?;
    let own = home.work(|writer, _| {
        let view = writer.view();
        view.must_be_tablet().map(|()| (view.id(), view.picture.control(), view.settings.visiting))
    });
    let (id, control, visiting) = own.await?;
    let is_colleague = host.station == id || (host.control.is_some() && host.control == control);
    let Some(secret) = secret.filter(|_| !is_colleague) else {
        let here = match visiting.filter(|_| !is_colleague) {
            Some(host) => visits.open(host).await?,
            None => home.clone(),
        };
        let (with, _) = pairing::sync_nearby(&here, &[address]).await?;
        here.work(|writer, peers| pairing::set_nearby(writer, peers, true)).await?;
        return Ok(Paired { text: format!("Linked with {with}."), guest_in: None });
    };
    let root = visit_for(home, visits, host).await?;
    let visit = visits.open(root).await?;
    let client = visit.nearby_client(address, host.station)?;
    let incident = admission::be_admitted(&visit, &client, host, secret, name).await.map_err(Error::of_tablet)?;
    let remembered = visit.work(move |writer, peers| {
        nearby_tablets::remember(writer, &peers.nearby, host.station, address)?;
        pairing::set_nearby(writer, peers, true)
    });
    remembered.await?;
    // If this fails, background sync fetches the incident.
    if let Err(error) = exchange::sync_over(&visit, &client).await {
        tracing::warn!(%error, "the incident is not fetched yet");
    }
    let name = visit.store.view()?.incident(incident)?.name().to_owned();
    let text = format!("Admitted to {name} by {}.", visit.name_of(host.station)?);
    let noted = home.work(move |writer, _| {
        writer.journal.set_local(&format!("{VISITED}/{root}"), &name)?;
        set_visiting(writer, Some(root))
    });
    noted.await.map(|()| Paired { guest_in: Some(incident), text })
}

/// The visit that a host belongs to. One begun before the host enrolled carries on, as the same guest.
async fn visit_for(home: &Links, visits: &Arc<Visits>, host: Greeting) -> Result<StationId, Error> {
    for (root, _) in home.read(|view, _| hosts(view.locals()))?? {
        let control = |view: &View| view.picture.control().filter(|_| !view.settings.is_former);
        let control = visits.open(root).await?.work(move |writer, _| Ok(control(writer.view()))).await?;
        if root == host.station || (control.is_some() && control == host.control) {
            return Ok(root);
        }
    }
    Ok(host.control.unwrap_or(host.station))
}

/// What the incident `to`, in which this tablet is a guest, lacks of its own incident `from`.
fn to_bring(home: &View, from: IncidentId, visit: &View, to: IncidentId) -> Result<Decision, Error> {
    let (own, theirs) = (home.incident(from)?, visit.incident(to).ok().filter(|_| visit.is_visit()));
    let theirs = theirs.ok_or(Error::Cannot("this tablet is not a guest in that incident"))?;
    Ok(bringing::bring_in(theirs, bringing::patient_facts(&home.picture, own), own.drill, visit.id())?)
}

pub(crate) fn left_behind(home: &View, visit: &View, to: IncidentId) -> Vec<LeftBehind> {
    let open = listing::open(&home.picture).into_iter();
    let left = open.filter_map(|incident| {
        let patients = receipt::patients_in(&visit.picture, &to_bring(home, incident.id, visit, to).ok()?).len();
        (patients > 0).then(|| LeftBehind { id: incident.id, name: incident.name().to_owned(), patients })
    });
    left.collect()
}

/// Copies them.
pub fn bring_patients(
    home: &View,
    from: IncidentId,
    visit: &mut Writer,
    to: IncidentId,
    by: Option<String>,
) -> Result<Receipt, Error> {
    visit.exclusively(|visit| commands::commit_apart(visit, to_bring(home, from, visit.view(), to)?, by))
}
