//! How two stations that have never heard of each other find, with no server, that both belong.

use std::net::{IpAddr, SocketAddr};

use tarpline_domain::{Entry, Fact, Reach, Scope, StationId, Timestamp};
use tarpline_journal::Run;
use tarpline_sync::{BundleKey, Line, wire::Introduction};

use super::{intake, keys};
use crate::{
    error::Error,
    links::{
        CALL_TIMEOUT, Links,
        state::{Peers, contacts::Way, nearby_tablets},
    },
    store::{
        settings::{CONTROL, Control},
        writer::Writer,
    },
    threads::locked,
};

const MOST_CREDENTIALS: usize = 16;
const KEYS: &str = "bundle-keys";
const MOST_KEYS: usize = 64;
fn is_credential(run: &Run) -> bool {
    let is_one = |entry: &[u8]| {
        matches!(Entry::decode(entry).fact, Fact::Enrolled { .. } | Fact::Linked { .. } | Fact::Admitted { .. })
    };
    run.first == 0 && matches!(run.unpacked().as_deref(), Some([entry]) if is_one(entry))
}

/// When the introduction says that `station` was enrolled or admitted.
pub(crate) fn time_of_entrance(station: StationId, introduction: &Introduction) -> Option<Timestamp> {
    let entries = introduction.papers.iter().filter_map(Run::unpacked).flatten().map(Entry::decode);
    let mut own = entries.filter(|entry| {
        matches!(entry.fact, Fact::Enrolled { station: own, .. } | Fact::Admitted { station: own, .. } if own == station)
    });
    own.next().map(|entry| entry.written)
}

/// Those of `stations`, as far as `reach` goes.
fn credentials_of(writer: &Writer, stations: &[StationId], reach: &Reach) -> Result<Vec<Run>, Error> {
    let mut runs = Vec::new();
    for station in stations {
        for entry in tarpline_domain::stations::credentials::credentials(&writer.view().picture, *station)
            .into_iter()
            .take(MOST_CREDENTIALS / 2)
        {
            runs.extend(writer.journal.runs(entry.0, 0, 1)?.into_iter().filter(|run| reach.covers(run.header.scope)));
        }
    }
    Ok(runs)
}

/// Open to strangers, since it keeps only enrolments and admissions that someone who belongs has signed.
fn take_credentials(writer: &mut Writer, peers: &Peers, runs: &[Run], bearer: StationId) -> Result<(), Error> {
    let own = writer.view().reach_of(writer.view().id()).unwrap_or(Reach::Everything);
    let runs = runs.iter().take(MOST_CREDENTIALS).filter(|run| own.covers(run.header.scope) && is_credential(run));
    intake::take_in(writer, peers, &runs.cloned().collect::<Vec<_>>(), Way::Credentials, bearer).map(drop)
}

/// Fails for a caller that does not belong.
pub(crate) fn admit(writer: &Writer, peers: &Peers, caller: StationId) -> Result<(), Error> {
    writer.view().reach_of(caller)?;
    peers.contacts.hear_directly(writer, caller, None, None);
    Ok(())
}

/// The newest first. A guest has only its incidents'.
pub(crate) fn bundle_keys(writer: &Writer) -> Result<Vec<BundleKey>, Error> {
    let mut keys: Vec<BundleKey> = writer.journal.local(KEYS)?.unwrap_or_default();
    keys.extend((!writer.view().is_visit()).then(|| BundleKey::of_network(writer.journal.identity().seed())));
    Ok(keys)
}

/// For a station that belongs, with its own credentials in case it lacks them.
pub(crate) fn introduction_for(writer: &Writer, station: StationId) -> Result<Introduction, Error> {
    let (view, reach) = (writer.view(), writer.view().reach_of(station)?);
    let scopes = match &reach {
        _ if view.is_visit() => Vec::new(),
        Reach::Everything => Vec::from_iter(view.is_control().then_some(Scope::Network)),
        Reach::Neighbour { .. } => Vec::new(),
        Reach::Guest(_, incidents) => incidents.iter().copied().map(Scope::Incident).collect(),
    };
    let keys = bundle_keys(writer)?;
    Ok(Introduction {
        papers: credentials_of(writer, &[view.id(), station], &reach)?,
        port: None,
        keys: scopes.into_iter().filter_map(|scope| keys.iter().find_map(|key| key.for_scope(scope))).collect(),
        control: view.settings.control.as_ref().and_then(|control| Some((control.key, control.address.clone()?))),
    })
}

pub(crate) fn answer_introduction(
    writer: &mut Writer,
    peers: &Peers,
    caller: StationId,
    from: Option<IpAddr>,
    call: &Introduction,
) -> Result<Introduction, Error> {
    take_credentials(writer, peers, &call.papers, caller)?;
    admit(writer, peers, caller)?;
    writer.changed();
    if let (Some(host), Some(port)) = (from, call.port) {
        nearby_tablets::remember(writer, &peers.nearby, caller, SocketAddr::new(host, port))?;
    }
    introduction_for(writer, caller)
}

/// Fails unless it shows that `station` belongs.
pub(crate) fn take_introduction(
    writer: &mut Writer,
    peers: &Peers,
    station: StationId,
    introduction: Introduction,
) -> Result<(), Error> {
    let view = writer.view();
    let is_my_host = view.is_visit() && view.picture.founder() == Some(station);
    if let Some((key, address)) = introduction.control.filter(|_| is_my_host && view.settings.control.is_none()) {
        writer.set(CONTROL, &Control { key, address: Some(address) })?;
    }
    take_credentials(writer, peers, &introduction.papers, station)?;
    writer.view().reach_of(station)?;
    let gives_keys = keys::gives_keys(writer.view(), station);
    let kept: Vec<BundleKey> = writer.journal.local(KEYS)?.unwrap_or_default();
    let new: Vec<BundleKey> = introduction.keys.into_iter().filter(|key| gives_keys && !kept.contains(key)).collect();
    if !new.is_empty() {
        writer.journal.set_local(KEYS, &Vec::from_iter(new.into_iter().chain(kept).take(MOST_KEYS)))?;
    }
    Ok(())
}

/// Begins a link. Only a tablet and its own Control Facility can do without credentials.
pub(crate) async fn meet(links: &Links, line: &impl Line) -> Result<(), Error> {
    let is_known = links.read(|view, _| view.picture.control() == Some(line.station()) && !view.is_visit())?;
    if is_known { Ok(()) } else { introduce(links, line).await }
}

pub(crate) async fn introduce(links: &Links, line: &impl Line) -> Result<(), Error> {
    let call = links.work(|writer, peers| {
        let papers = credentials_of(writer, &[writer.view().id()], &Reach::Everything)?;
        Ok(Introduction { papers, port: locked(&peers.nearby).port(), ..Introduction::default() })
    });
    let (station, reply) = (line.station(), line.call(&call.await?, CALL_TIMEOUT).await?);
    links.work(move |writer, peers| take_introduction(writer, peers, station, reply)).await
}
