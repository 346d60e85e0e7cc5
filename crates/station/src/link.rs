//! Background sync: while there is a link, news goes both ways at once; while there is none, try again soon.

use std::{convert::Infallible, time::Duration};

use tarpline_sync::{
    Client, LinkError,
    wire::{WATCH_SECONDS, Watch},
};
use tokio::{sync::watch::Receiver, task::JoinSet};

use crate::{
    Error, Station,
    exchange::{Round, Trouble},
    now,
    records::Control,
};

/// A watch that has not come back by then shows that the link has died in silence.
const WATCH_TIMEOUT: Duration = Duration::from_secs(WATCH_SECONDS + 5);
const RETRY: Duration = Duration::from_secs(1);
/// A refusal will not pass by itself in a second.
const RETRY_AFTER_REFUSAL: Duration = Duration::from_secs(5);

impl Station {
    pub(crate) async fn stay_linked(&self) {
        let mut changes = self.changes.subscribe();
        loop {
            changes.mark_unchanged();
            let control = self.work(|records| Ok::<_, Error>((records.control.clone(), records.client(None)?))).await;
            let Ok((control, client)) = control else {
                // Not enrolled yet, or this is the Control Facility.
                let _ = changes.changed().await;
                continue;
            };
            let Err(error) = self.hold_link(&client, &mut changes).await;
            let trouble = Some(&error).filter(|error| !matches!(error, Error::Link(LinkError::Unreachable(_))));
            let pause = if trouble.is_some() { RETRY_AFTER_REFUSAL } else { RETRY };
            self.note_link(Err(trouble.map(Error::sentence))).await;
            // Jitter, so that a server coming back is not met by every tablet at once.
            let jitter = tarpline_journal::random().map_or(0, |[byte]| byte);
            let _ =
                tokio::time::timeout(pause + Duration::from_millis(u64::from(jitter) * 3), self.enrolled_anew(control))
                    .await;
        }
    }

    async fn hold_link(&self, client: &Client, changes: &mut Receiver<u32>) -> Result<Infallible, Error> {
        // The watch has its own task and connection, so that sending news does not tear it down.
        let mut watch = JoinSet::new();
        let mut stale = true;
        loop {
            changes.mark_unchanged();
            let digests = self.work(|records| Ok::<_, Error>((records.digest, records.peer.mirror.digest())));
            let (ours, theirs) = digests.await?;
            if std::mem::take(&mut stale) || ours != theirs {
                self.get_level(client, Round::default()).await?;
                self.note_link(Ok(())).await;
                continue;
            }
            if watch.is_empty() {
                let client = client.clone();
                watch.spawn(async move { client.call(&Watch { digest: theirs }, WATCH_TIMEOUT).await });
            }
            tokio::select! {
                _ = changes.changed() => {}
                Some(answer) = watch.join_next() => {
                    stale = answer.map_err(|_| Error::Interrupted)??.digest != theirs;
                    self.note_link(Ok(())).await;
                }
            }
        }
    }

    async fn enrolled_anew(&self, before: Option<Control>) {
        let mut changes = self.changes.subscribe();
        while self.work(|records| Ok::<_, Error>(records.control.clone())).await.is_ok_and(|control| control == before)
        {
            let _ = changes.changed().await;
        }
    }

    async fn note_link(&self, outcome: Result<(), Trouble>) {
        let noted = self.work(|records| {
            if outcome.is_ok() {
                records.peer.reached_at = Some(now());
            }
            if records.peer.outcome.as_ref() != Some(&outcome) {
                tracing::info!(linked = outcome.is_ok(), trouble = outcome.clone().err().flatten(), "link changed");
                records.peer.outcome = Some(outcome);
                records.changed();
            }
            Ok::<_, Error>(())
        });
        if let Err(error) = noted.await {
            tracing::warn!(%error, "the folder could not be read");
        }
    }
}
