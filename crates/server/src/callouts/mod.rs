//! Sending what the station's outbox holds.

mod email;
mod webhook;

use std::time::Duration;

use tarpline_station::{
    Error, Store,
    callouts::outbox::{self, CLAIM_SECONDS, Claim},
};
use tokio::task::JoinSet;

const PACE: Duration = Duration::from_secs(1);
const PATIENCE: Duration = Duration::from_secs(CLAIM_SECONDS.unsigned_abs() / 3);

async fn send(store: Store, claim: Claim) {
    let sending = async {
        match &claim.recipient.secret {
            Some(secret) => webhook::send(&claim, secret).await,
            None => email::send(&claim).await,
        }
    };
    let silence = || Err(format!("No answer came in {} seconds.", PATIENCE.as_secs()));
    let outcome = tokio::time::timeout(PATIENCE, sending).await.unwrap_or_else(|_| silence());
    if let Err(cause) = &outcome {
        tracing::warn!(to = claim.recipient.called(), cause, "an email or webhook was not sent");
    }
    if let Err(error) = store.work(move |writer| outbox::settle(writer, &claim, outcome)).await {
        tracing::warn!(%error, "the outbox could not be written");
    }
}

/// Runs until `stop`, and then gives what is on its way a moment to be recorded, so that it is not sent twice.
pub async fn keep_sending(store: Store, stop: impl Future<Output = ()>) {
    let mut sending = JoinSet::new();
    let mut stop = std::pin::pin!(stop);
    while tokio::time::timeout(PACE, &mut stop).await.is_err() {
        let own = store.clone();
        match tokio::task::spawn_blocking(move || outbox::claim(&own)).await.unwrap_or(Err(Error::Interrupted)) {
            Ok(claims) => claims.into_iter().for_each(|claim| drop(sending.spawn(send(store.clone(), claim)))),
            Err(error) => tracing::debug!(%error, "the outbox could not be read"),
        }
        while sending.try_join_next().is_some() {}
    }
    let _ = tokio::time::timeout(2 * PACE, sending.join_all()).await;
}
