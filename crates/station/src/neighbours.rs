//! Links to neighbouring Control Facilities. A facility keeps one to each. A tablet calls one only when its own is out
//! of reach, or when that neighbour has control of an open incident.

use std::{convert::Infallible, time::Duration};

use serde::Serialize;
use tarpline_domain::{DrillPart, Incident, Neighbour, StationId, Summary};
use tarpline_sync::{
    Address, Client, Code, Line,
    wire::{Hello, LinkUp, LinkedUp},
};
use tokio::task::JoinSet;
use ts_rs::TS;

use crate::{Error, Records, Station, Synced, enrolment::ENROL_TIMEOUT, link::pause_after};

/// A server that is only being restarted is back within this, and its incidents need go nowhere else.
const GRACE: Duration = Duration::from_secs(5);
const PROBE_TIMEOUT: Duration = Duration::from_secs(8);

#[derive(Clone, Debug, Serialize, TS)]
pub struct NeighbourInTouch {
    #[serde(flatten)]
    pub neighbour: Neighbour,
    pub in_touch: bool,
    pub trouble: Option<String>,
}

impl Records {
    /// A guest reaches its hosts' neighbour through their tablets.
    pub(crate) fn linked_neighbours(&self) -> Vec<(StationId, Address)> {
        let linked = self.picture.neighbours().into_iter().filter(|one| !one.unlinked && self.visit.is_none());
        linked.filter_map(|one| Some((one.station, one.address.parse().ok()?))).collect()
    }

    pub fn neighbours(&self) -> Vec<NeighbourInTouch> {
        let standing = |neighbour: Neighbour| {
            let outcome = self.delivery.neighbours.get(&neighbour.station).filter(|_| !neighbour.unlinked);
            let in_touch = !neighbour.unlinked && outcome.map_or(self.is_in_touch(neighbour.station), Result::is_ok);
            NeighbourInTouch { neighbour, in_touch, trouble: outcome.cloned().and_then(Result::err).flatten() }
        };
        self.picture.neighbours().into_iter().map(standing).collect()
    }

    /// Requests are another desk's to hear only while that one has control and is in touch, or is a drill's program.
    pub(crate) fn summary_for_alarms(&self, incident: &Incident) -> Summary {
        let holder = self.picture.in_control(incident).filter(|holder| Some(*holder) != self.picture.control());
        let is_theirs = holder.is_some_and(|holder| self.delivery.neighbours.get(&holder) == Some(&Ok(())));
        let summary = incident.summary();
        if is_theirs || self.picture.plays(incident, DrillPart::Control) {
            Summary { unseen: Vec::new(), ..summary }
        } else {
            summary
        }
    }

    fn has_lost_control_facility(&self) -> bool {
        matches!(self.delivery.outcome, Some(Err(_))) && !self.picture.is_revoked(self.id())
    }

    pub(crate) fn stand_in(&self) -> Option<StationId> {
        let is_linked = |neighbour: &StationId| self.delivery.neighbours.get(neighbour) == Some(&Ok(()));
        self.delivery.failed_over.filter(|neighbour| is_linked(neighbour) && self.has_lost_control_facility())
    }

    fn should_call(&self, neighbour: StationId) -> bool {
        let has_control = |incident: &&Incident| self.picture.in_control(incident) == Some(neighbour);
        self.is_control()
            || self.picture.current_incidents().iter().any(has_control)
            || (self.has_lost_control_facility() && self.delivery.failed_over.is_none_or(|to| to == neighbour))
    }

    /// Shares the incidents in hand with the neighbour that this tablet has failed over to.
    pub(crate) fn fail_over_to(&mut self, station: StationId) -> Result<(), Error> {
        if self.delivery.failed_over != Some(station) || self.delivery.outcome == Some(Ok(())) {
            return Ok(());
        }
        let is_owed = |log| self.journal.heads().get(&log).is_some_and(|head| self.delivered(log) < head.length);
        let decision = self.picture.fail_over(self.id(), station, is_owed);
        if decision.drafts.is_empty() {
            return Ok(());
        }
        self.exclusively(|records| records.commit(decision, None, None)).map(drop)
    }

    pub(crate) fn answer_link_up(&mut self, caller: StationId, call: &LinkUp) -> Result<LinkedUp, Error> {
        self.spend_code(caller, &call.secret, Some(call.address.parse()?)).map(|()| LinkedUp {})
    }
}

impl Error {
    /// A facility that answers with a refusal is not down.
    fn is_an_outage(&self) -> bool {
        use tarpline_sync::LinkError::{NotTarpline, Unreachable, WrongKey};
        matches!(self, Self::Link(Unreachable(_) | WrongKey | NotTarpline(_)))
    }
}

impl Station {
    /// Spends a neighbour's code, and returns its name. `own` is where it and its tablets reach this facility.
    pub async fn link_neighbour(&self, code: &str, own: Address, by: Option<String>) -> Result<String, Error> {
        let Code { address, key, secret } = code.parse()?;
        let invite = Code::invite(&secret);
        let there = address.to_string();
        // Decided once beforehand too, so that the other side records no link that this one would refuse.
        let decide = move |records: &Records| records.picture.link(key, there.clone(), invite, records.id());
        let check = decide.clone();
        self.work(move |records| Ok::<_, Error>(check(records)?)).await?;
        let client = self.client_for(key, address).await?;
        client.call(&LinkUp { secret, address: own.to_string() }, ENROL_TIMEOUT).await?;
        self.work(move |records| records.exclusively(|records| records.commit_apart(decide(records)?, by))).await?;
        if let Err(error) = self.sync_over(&client).await {
            tracing::warn!(%error, "the neighbour's records are not fetched yet");
        }
        self.work(move |records| Ok(records.picture.station_name(key))).await
    }

    async fn client_for(&self, station: StationId, address: Address) -> Result<Client, Error> {
        self.work(move |records| Ok(Client::new(records.journal.identity(), address, station)?)).await
    }

    /// Syncs once and says with whom: a tablet with its Control Facility or else a neighbour, and a facility with
    /// each of its neighbours.
    pub async fn sync_with_any(&self) -> Result<(String, Synced), Error> {
        let asked = self.work(|records| Ok::<_, Error>((records.is_control(), records.linked_neighbours())));
        let (is_control, neighbours) = asked.await?;
        let name = |station| self.work(move |records| Ok::<_, Error>(records.picture.station_name(station)));
        if is_control && !neighbours.is_empty() {
            let (mut names, mut all) = (Vec::new(), Synced::default());
            for (neighbour, address) in neighbours {
                let synced = self.sync_over(&self.client_for(neighbour, address).await?).await?;
                (all.sent, all.received) = (all.sent + synced.sent, all.received + synced.received);
                names.push(name(neighbour).await?);
            }
            return Ok((names.join(" and "), all));
        }
        let outage = match self.sync(None).await {
            Err(error) if error.is_an_outage() => error,
            result => return Ok(("the Control Facility".to_owned(), result?)),
        };
        for (neighbour, address) in neighbours {
            let client = self.client_for(neighbour, address).await?;
            if self.fail_over(&client).await.is_ok_and(|has_failed_over| has_failed_over) {
                return Ok((name(neighbour).await?, self.sync_over(&client).await?));
            }
        }
        Err(outage)
    }

    /// Returns whether this tablet has failed over to it. Its own facility is asked again once the neighbour has
    /// answered: a tablet that has only just got a link back must not hand its patients to the first that it tried.
    async fn fail_over(&self, client: &Client) -> Result<bool, Error> {
        self.meet(client).await?;
        let Ok(own) = self.work(|records| records.client(None)).await else { return Ok(false) };
        let is_down = own.call(&Hello {}, PROBE_TIMEOUT).await.is_err_and(|error| Error::from(error).is_an_outage());
        let neighbour = client.station();
        self.work(move |records| {
            let has_failed_over = is_down && *records.delivery.failed_over.get_or_insert(neighbour) == neighbour;
            records.changed();
            records.fail_over_to(neighbour).map(|()| has_failed_over)
        })
        .await
    }

    pub(crate) async fn stay_with_neighbours(&self) {
        let (mut known, mut links) = (Vec::new(), JoinSet::new());
        loop {
            known = self.until(move |records| Some(records.linked_neighbours()).filter(|now| *now != known)).await;
            links.shutdown().await;
            let forgotten = self.work(|records| {
                (records.delivery.neighbours, records.delivery.failed_over) = Default::default();
                Ok::<_, Error>(())
            });
            let _ = forgotten.await;
            for ((neighbour, address), place) in known.iter().cloned().zip(1..) {
                let station = self.clone();
                links.spawn(async move { station.stay_with(neighbour, address, GRACE * place).await });
            }
        }
    }

    async fn stay_with(&self, neighbour: StationId, address: Address, grace: Duration) {
        let until = |is_due| self.until(move |records| (records.should_call(neighbour) == is_due).then_some(()));
        loop {
            until(true).await;
            let link = async {
                if self.work(|records| Ok::<_, Error>(records.has_lost_control_facility())).await? {
                    tokio::time::sleep(grace).await;
                }
                loop {
                    let Err(error) = self.hold_neighbour(neighbour, address.clone()).await;
                    self.end_link(neighbour, Some(&error)).await;
                    tokio::time::sleep(pause_after(&error)).await;
                }
            };
            tokio::select! {
                Err::<(), Error>(error) = link => tokio::time::sleep(pause_after(&error)).await,
                () = until(false) => self.end_link(neighbour, None).await,
            }
        }
    }

    async fn hold_neighbour(&self, neighbour: StationId, address: Address) -> Result<Infallible, Error> {
        let client = self.client_for(neighbour, address).await?;
        // The link may be held for another reason by the time that the tablet's own facility is lost.
        let failing_over = async {
            loop {
                let is_due =
                    |records: &Records| records.has_lost_control_facility() && records.delivery.failed_over.is_none();
                self.until(move |records| is_due(records).then_some(())).await;
                if !self.fail_over(&client).await? {
                    tokio::time::sleep(GRACE).await;
                }
            }
        };
        tokio::select! {
            ended = self.hold_link(&client) => ended,
            ended = failing_over => ended,
        }
    }

    async fn end_link(&self, neighbour: StationId, error: Option<&Error>) {
        let _ =
            self.work(move |records| Ok::<_, Error>(records.delivery.failed_over.take_if(|to| *to == neighbour))).await;
        let trouble = error.filter(|error| !error.is_out_of_reach()).map(|error| match error {
            Error::Link(tarpline_sync::LinkError::Revoked | tarpline_sync::LinkError::Unenrolled) => {
                "It has ended the link, or does not know of it. Link again with a new code.".to_owned()
            }
            error => error.sentence(),
        });
        self.note_link(neighbour, Err(trouble)).await;
    }
}
