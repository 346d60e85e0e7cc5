//! Links to neighbouring Control Facilities. A facility keeps one to each. A tablet calls one only when its own is out
//! of reach, or when that neighbour has control of an open incident.

use std::{convert::Infallible, time::Duration};

use tarpline_domain::{
    Incident, StationId,
    stations::{self, sharing},
};
use tarpline_sync::{
    Address, Client, Code, Line, LinkError,
    wire::{Hello, LinkUp, LinkedUp},
};
use tokio::task::JoinSet;

use super::{
    Links,
    enrollment::{self, ENROL_TIMEOUT},
    state::{Peers, delivery::Delivery},
    sync::{
        credentials,
        exchange::{self, Synced},
        holding,
    },
};
use crate::{
    error::Error,
    links,
    store::{commands, view::View, writer::Writer},
    threads::locked,
};

/// A server that is only being restarted is back within this, and its incidents need go nowhere else.
const GRACE: Duration = Duration::from_secs(5);
const PROBE_TIMEOUT: Duration = Duration::from_secs(8);

/// A guest reaches its hosts' neighbour through their tablets. What a move set aside goes to its own facility alone,
/// since the neighbor may be the one that the tablet moved to.
pub(crate) fn linked_neighbours(view: &View) -> Vec<(StationId, Address)> {
    let calls_any = !view.is_visit() && !view.settings.is_former;
    let linked = stations::neighbours::neighbours(&view.picture).into_iter().filter(|one| !one.unlinked && calls_any);
    linked.filter_map(|one| Some((one.station, one.address.parse().ok()?))).collect()
}

fn should_call(view: &View, peers: &Peers, neighbour: StationId) -> bool {
    let has_control = |incident: &&Incident| sharing::in_control(&view.picture, incident) == Some(neighbour);
    let fails_over = |delivery: &Delivery| {
        delivery.has_lost_control_facility(view) && delivery.failed_over.is_none_or(|to| to == neighbour)
    };
    view.is_control()
        || view.picture.current_incidents().iter().any(has_control)
        || fails_over(&locked(&peers.delivery))
}

pub(crate) fn answer_link_up(writer: &mut Writer, caller: StationId, call: &LinkUp) -> Result<LinkedUp, Error> {
    enrollment::spend_code(writer, caller, &call.secret, Some(call.address.parse()?)).map(|()| LinkedUp {})
}

/// Spends a neighbour's code, and returns its name. `own` is where it and its tablets reach this facility.
pub async fn link_neighbour(links: &Links, code: &str, own: Address, by: Option<String>) -> Result<String, Error> {
    let code: Code = code.parse()?;
    link_over(links, &links.client(code.address.clone(), code.key)?, code, own, by).await
}

/// The same over any line.
pub async fn link_over(
    links: &Links,
    client: &impl Line,
    code: Code,
    own: Address,
    by: Option<String>,
) -> Result<String, Error> {
    let Code { address, key, secret } = code;
    let (invite, there) = (Code::invite(&secret), address.to_string());
    // Decided once beforehand too, so that the other side records no link that this one would refuse.
    let decide = move |view: &View| stations::neighbours::link(&view.picture, key, there.clone(), invite, view.id());
    let check = decide.clone();
    links.work(move |writer, _| Ok(check(writer.view())?)).await?;
    client.call(&LinkUp { secret, address: own.to_string() }, ENROL_TIMEOUT).await?;
    let record = move |writer: &mut Writer| commands::commit_apart(writer, decide(writer.view())?, by);
    links.store.work(|writer| writer.exclusively(record)).await?;
    if let Err(error) = exchange::sync_over(links, client).await {
        tracing::warn!(%error, "the neighbour's records are not fetched yet");
    }
    links.name_of(key)
}

/// Syncs once and says with whom: a tablet with its Control Facility or else a neighbour, and a facility with each of
/// its neighbours.
pub async fn sync_with_any(links: &Links) -> Result<(String, Synced), Error> {
    let (is_control, neighbours) =
        links.work(|writer, _| Ok((writer.view().is_control(), linked_neighbours(writer.view())))).await?;
    if is_control && !neighbours.is_empty() {
        let (mut names, mut all) = (Vec::new(), Synced::default());
        for (neighbour, address) in neighbours {
            let synced = exchange::sync_with_photos(links, &links.client(address, neighbour)?).await?;
            (all.sent, all.received) = (all.sent + synced.sent, all.received + synced.received);
            names.push(links.name_of(neighbour)?);
        }
        return Ok((names.join(" and "), all));
    }
    let outage = match exchange::sync(links, None).await {
        Err(error) if error.is_an_outage() => error,
        result => return Ok(("the Control Facility".to_owned(), result?)),
    };
    for (neighbour, address) in neighbours {
        let client = links.client(address, neighbour)?;
        if fail_over(links, &client).await.is_ok_and(|has_failed_over| has_failed_over) {
            return Ok((links.name_of(neighbour)?, exchange::sync_with_photos(links, &client).await?));
        }
    }
    Err(outage)
}

/// Returns whether this tablet has failed over to it. Its own facility is asked again once the neighbour has answered:
/// a tablet that has only just got a link back must not hand its patients to the first that it tried.
pub(crate) async fn fail_over(links: &Links, client: &Client) -> Result<bool, Error> {
    credentials::meet(links, client).await?;
    let Ok(own) = links.read(|view, _| links::control_client(view, None))? else { return Ok(false) };
    let is_down = own.call(&Hello {}, PROBE_TIMEOUT).await.is_err_and(|error| Error::from(error).is_an_outage());
    let neighbour = client.station();
    links
        .work(move |writer, peers| {
            let has_failed_over = is_down && *locked(&peers.delivery).failed_over.get_or_insert(neighbour) == neighbour;
            writer.changed();
            exchange::fail_over_to(writer, peers, neighbour).map(|()| has_failed_over)
        })
        .await
}

pub(crate) async fn stay_with_neighbours(links: &Links) {
    let (mut known, mut tasks) = (Vec::new(), JoinSet::new());
    loop {
        known = links.store.until(|view| Some(linked_neighbours(view)).filter(|now| *now != known)).await;
        tasks.shutdown().await;
        {
            let mut delivery = locked(&links.peers.delivery);
            (delivery.neighbours, delivery.failed_over) = Default::default();
        }
        for ((neighbour, address), place) in known.iter().cloned().zip(1..) {
            let links = links.clone();
            tasks.spawn(async move { stay_with(&links, neighbour, address, GRACE * place).await });
        }
    }
}

async fn stay_with(links: &Links, neighbour: StationId, address: Address, grace: Duration) {
    let until =
        |is_due| links.store.until(move |view| (should_call(view, &links.peers, neighbour) == is_due).then_some(()));
    loop {
        until(true).await;
        let mut woken = links.peers.wakings.subscribe();
        let link = async {
            if links.read(|view, peers| locked(&peers.delivery).has_lost_control_facility(view))? {
                tokio::time::sleep(grace).await;
            }
            loop {
                let Err(error) = hold_neighbour(links, neighbour, address.clone()).await;
                end_link(links, neighbour, Some(&error)).await;
                tokio::time::sleep(holding::pause_after(&error)).await;
            }
        };
        tokio::select! {
            Err::<(), Error>(error) = link => tokio::time::sleep(holding::pause_after(&error)).await,
            () = until(false) => end_link(links, neighbour, None).await,
            _ = woken.changed() => {}
        }
    }
}

async fn hold_neighbour(links: &Links, neighbour: StationId, address: Address) -> Result<Infallible, Error> {
    let client = links.client(address, neighbour)?;
    let is_due = |view: &View| {
        let delivery = locked(&links.peers.delivery);
        (delivery.has_lost_control_facility(view) && delivery.failed_over.is_none()).then_some(())
    };
    // The link may be held for another reason by the time that the tablet's own facility is lost.
    let failing_over = async {
        loop {
            links.store.until(is_due).await;
            if !fail_over(links, &client).await? {
                tokio::time::sleep(GRACE).await;
            }
        }
    };
    tokio::select! {
        ended = holding::hold_link(links, &client) => ended,
        ended = failing_over => ended,
    }
}

async fn end_link(links: &Links, neighbour: StationId, error: Option<&Error>) {
    locked(&links.peers.delivery).failed_over.take_if(|to| *to == neighbour);
    let trouble = error.filter(|error| !error.is_out_of_reach()).map(|error| match error {
        Error::Link(LinkError::Revoked | LinkError::Unenrolled) => {
            "It has ended the link, or does not know of it. Link again with a new code.".to_owned()
        }
        error => error.sentence(),
    });
    holding::note_link(links, neighbour, Err(trouble)).await;
}
