//! What a running station does by itself. None of these returns.

use std::{collections::HashSet, sync::Arc};

use tarpline_domain::StationId;
use tokio::task::JoinSet;

use super::{
    Links,
    guests::visits::{self, Visits},
    nearby, neighbours,
    sync::holding,
};
use crate::{store::view::View, threads::locked};

pub(crate) async fn keep_linked(links: &Links) {
    tokio::join!(
        links.store.keep_current(),
        holding::stay_linked(links),
        neighbours::stay_with_neighbours(links),
        nearby::stay_nearby(links)
    );
}

/// So that this tablet's own screens do not say that everything is delivered.
async fn follow_backlog(home: &Links, host: StationId, visit: &Links) {
    let mut last = 0;
    loop {
        let only_here = |view: &View| locked(&visit.peers.delivery).only_here(view);
        last = visit.store.until(|view| Some(only_here(view)).filter(|count| *count != last)).await;
        locked(&home.peers.delivery).owed_to_hosts.insert(host, last);
        home.store.changed();
    }
}

/// Runs the visit that the tablet is on, and any other that has records to deliver.
pub(crate) async fn keep_visits(home: &Links, all: &Arc<Visits>) {
    let (mut tasks, mut running) = (JoinSet::new(), HashSet::new());
    let earlier = home.read(|view, _| visits::hosts(view.locals())).flatten().unwrap_or_default();
    let mut due: Vec<(StationId, bool)> = earlier.into_iter().map(|(host, _)| (host, false)).collect();
    let mut last = None;
    loop {
        for (host, is_current) in due.drain(..).filter(|(host, _)| !running.contains(host)).collect::<Vec<_>>() {
            let has_work = |visit: &Links| visit.read(|view, peers| locked(&peers.delivery).has_work(view));
            match all.open(host).await {
                Ok(visit) if is_current || has_work(&visit).unwrap_or(true) => {
                    running.insert(host);
                    let home = home.clone();
                    tasks.spawn(async move { tokio::join!(keep_linked(&visit), follow_backlog(&home, host, &visit)) });
                }
                Ok(_) => {}
                Err(error) => tracing::warn!(%error, "a visit's records could not be opened"),
            }
        }
        last = Some(home.store.until(|view| view.settings.visiting.filter(|host| Some(*host) != last)).await);
        due.extend(last.map(|host| (host, true)));
    }
}
