//! A guest's work for another agency lives in a station of its own, inside the tablet's folder. So neither agency's
//! patients can reach the other's Control Facility, whatever goes wrong in sync.

use std::{
    collections::{BTreeMap, HashSet},
    path::PathBuf,
    sync::{Mutex, PoisonError},
};

use serde::{Deserialize, Serialize};
use tarpline_domain::{Decision, IncidentId, StationId};
use tarpline_journal::KeyStorage;
use tarpline_sync::{Client, pairing::Pairing, wire::Greeting};
use tokio::task::JoinSet;
use ts_rs::TS;

use crate::{Error, Receipt, Records, Station, nearby::greet_any};

const FOLDER: &str = "visits";
const VISIT: &str = "visit";
const VISITED: &str = "visited";
const VISITING: &str = "visiting";

/// Marks a station as one that holds a visit.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Visit {
    /// The host, where it had no Control Facility.
    pub founder: Option<StationId>,
}

/// A tablet's visits, each known by the key of its host's Control Facility, or else of its host.
pub(crate) struct Visits {
    /// None for a Control Facility that has no folder.
    home: Option<(PathBuf, KeyStorage)>,
    open: Mutex<BTreeMap<StationId, Station>>,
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
    pub fn new(home: Option<(PathBuf, KeyStorage)>) -> Self {
        Self { home, open: Mutex::default() }
    }

    fn station(&self, host: StationId) -> Result<Station, Error> {
        let mut open = self.open.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(station) = open.get(&host) {
            return Ok(station.clone());
        }
        let (folder, key_storage) = self.home.as_ref().ok_or(Error::Cannot("only a tablet can be a guest"))?;
        let station = Station::open(&folder.join(FOLDER).join(host.to_string()), *key_storage)?;
        Ok(open.entry(host).or_insert(station).clone())
    }
}

impl Records {
    pub(crate) fn reload_visits(&mut self) -> Result<(), Error> {
        (self.visit, self.visiting) = (self.journal.local(VISIT)?, self.journal.local(VISITING)?.flatten());
        Ok(())
    }

    pub(crate) fn become_visit(&mut self, founder: Option<StationId>) -> Result<(), Error> {
        if self.visit.is_none() {
            self.journal.set_local(VISIT, &Visit { founder })?;
            self.reload()?;
        }
        Ok(())
    }

    /// Each with the incident that it last admitted this tablet to.
    pub(crate) fn hosts(&self) -> Result<Vec<(StationId, String)>, Error> {
        Ok(self
            .journal
            .locals(VISITED)?
            .into_iter()
            .filter_map(|(host, name)| Some((StationId::parse(&host)?, name)))
            .collect())
    }

    /// None goes back to this tablet's own records. A visit that is left keeps its records, and carries on delivering.
    pub fn set_visiting(&mut self, host: Option<StationId>) -> Result<(), Error> {
        if host.is_some() && !self.hosts()?.iter().any(|(known, _)| Some(*known) == host) {
            return Err(Error::Cannot("this tablet has not been that host's guest"));
        }
        self.journal.set_local(VISITING, &host)?;
        self.visiting = host;
        self.changed();
        Ok(())
    }
}

impl Station {
    /// The station that screens and commands work on: this one, or the visit that it is on. This blocks.
    pub fn current(&self) -> Result<Self, Error> {
        self.with(|records| Ok::<_, Error>(records.visiting))?
            .map_or_else(|| Ok(self.clone()), |host| self.visits.station(host))
    }

    pub(crate) async fn blocking<T: Send + 'static>(
        &self,
        work: impl FnOnce(Self) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        let station = self.clone();
        tokio::task::spawn_blocking(move || work(station)).await.map_err(|_| Error::Interrupted)?
    }

    /// Takes what another tablet shows: its address, or a guest's code. `name` is what the hosts will call a guest.
    pub async fn pair(&self, code: &str, name: Option<String>) -> Result<Paired, Error> {
        let Pairing { addresses, secret } = code.parse()?;
        let (address, host) = greet_any(&addresses).await?;
        let own =
            self.work(|records| records.must_be_tablet().map(|()| (records.id(), records.picture.control()))).await?;
        let is_colleague = host.station == own.0 || (host.control.is_some() && host.control == own.1);
        let Some(secret) = secret.filter(|_| !is_colleague) else {
            let station = if is_colleague { self.clone() } else { self.blocking(|station| station.current()).await? };
            let (with, _) = station.sync_nearby(&[address]).await?;
            station.work(|records| records.set_nearby(true)).await?;
            return Ok(Paired { text: format!("Linked with {with}."), guest_in: None });
        };

        let root = self.blocking(move |station| station.visit_for(host)).await?;
        let visit = self.blocking(move |station| station.visits.station(root)).await?;
        let client = visit
            .work(move |records| Ok::<_, Error>(Client::new(records.journal.identity(), address.into(), host.station)?))
            .await?;
        let incident = visit.be_admitted(&client, host, secret, name).await.map_err(Error::of_tablet)?;
        visit
            .work(move |records| records.remember_tablet(host.station, address).and_then(|()| records.set_nearby(true)))
            .await?;
        // If this fails, background sync fetches the incident.
        if let Err(error) = visit.sync_over(&client).await {
            tracing::warn!(%error, "the incident is not fetched yet");
        }
        let names = visit.work(move |records| {
            Ok::<_, Error>((records.picture.station_name(host.station), records.incident(incident)?.name().to_owned()))
        });
        let (with, name) = names.await?;
        let text = format!("Admitted to {name} by {with}.");
        self.work(move |records| {
            records.journal.set_local(&format!("{VISITED}/{root}"), &name)?;
            records.set_visiting(Some(root))
        })
        .await?;
        Ok(Paired { guest_in: Some(incident), text })
    }

    /// Works out what the incident `to`, in which this tablet is a guest, lacks of its own incident `from`.
    fn bringing<T>(
        &self,
        from: IncidentId,
        to: IncidentId,
        work: impl FnOnce(&mut Records, Decision) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let (facts, is_drill) = self.with(|records| {
            records.incident(from).map(|incident| (records.picture.patient_facts(incident), incident.drill))
        })?;
        self.current()?.with(|records| {
            let incident = records.incident(to).ok().filter(|_| records.visit.is_some());
            let incident = incident.ok_or(Error::Cannot("this tablet is not a guest in that incident"))?;
            let decision = records.picture.bring_in(incident, facts, is_drill, records.id())?;
            work(records, decision)
        })
    }

    /// This blocks.
    pub(crate) fn left_behind(&self, to: IncidentId) -> Result<Vec<LeftBehind>, Error> {
        let own = self.with(|records| {
            let open = records.picture.incidents().into_iter().filter(|incident| !incident.closed);
            Ok::<Vec<_>, Error>(open.map(|incident| (incident.id, incident.name().to_owned())).collect())
        });
        let left = own?.into_iter().filter_map(|(id, name)| {
            let patients = self.bringing(id, to, |records, decision| Ok(records.picture.patients_in(&decision).len()));
            Some(LeftBehind { id, name, patients: patients.ok().filter(|patients| *patients > 0)? })
        });
        Ok(left.collect())
    }

    /// Copies them. This blocks.
    pub(crate) fn bring_patients(
        &self,
        from: IncidentId,
        to: IncidentId,
        by: Option<String>,
    ) -> Result<Receipt, Error> {
        self.bringing(from, to, |records, decision| records.exclusively(|records| records.commit_apart(decision, by)))
    }

    /// The visit that a host belongs to. One begun before the host enrolled carries on, as the same guest. This blocks.
    fn visit_for(&self, host: Greeting) -> Result<StationId, Error> {
        for (root, _) in self.with(|records| records.hosts())? {
            let control = self.visits.station(root)?.with(|records| Ok::<_, Error>(records.picture.control()))?;
            if root == host.station || (control.is_some() && control == host.control) {
                return Ok(root);
            }
        }
        Ok(host.control.unwrap_or(host.station))
    }

    /// Tries once to deliver to the Control Facility of each host that it has left. Returns the incidents whose records are still only here.
    pub async fn sync_left_visits(&self) -> Result<Vec<String>, Error> {
        let mut owed = Vec::new();
        let (hosts, visiting) = self.work(|records| Ok::<_, Error>((records.hosts()?, records.visiting))).await?;
        for (host, incident) in hosts.into_iter().filter(|(host, _)| Some(*host) != visiting) {
            let visit = self.blocking(move |station| station.visits.station(host)).await?;
            if visit.work(|records| Ok::<_, Error>(records.has_work_to_deliver())).await?
                && visit.sync(None).await.is_err()
            {
                owed.extend(visit.work(|records| Ok::<_, Error>((records.only_here() > 0).then_some(incident))).await?);
            }
        }
        Ok(owed)
    }

    /// So that this tablet's own screens do not say that everything is delivered.
    async fn follow_backlog(&self, host: StationId, visit: &Self) {
        let mut last = 0;
        loop {
            last = visit.until(move |records| Some(records.only_here()).filter(|count| *count != last)).await;
            let noted = self.work(move |records| {
                records.delivery.owed_to_hosts.insert(host, last);
                records.changed();
                Ok::<_, Error>(())
            });
            let _ = noted.await;
        }
    }

    /// Runs the visit that the tablet is on, and any other that has records to deliver.
    pub(crate) async fn keep_visits(&self) {
        let (mut tasks, mut running) = (JoinSet::new(), HashSet::new());
        let earlier = self.work(|records| records.hosts()).await.unwrap_or_default();
        let mut due: Vec<(StationId, bool)> = earlier.into_iter().map(|(host, _)| (host, false)).collect();
        let mut last = None;
        loop {
            for (host, is_current) in due.drain(..).filter(|(host, _)| !running.contains(host)).collect::<Vec<_>>() {
                let opened = self.blocking(move |station| {
                    let visit = station.visits.station(host)?;
                    Ok((visit.with(|records| Ok::<_, Error>(records.has_work_to_deliver()))?, visit))
                });
                match opened.await {
                    Ok((has_work, visit)) if has_work || is_current => {
                        running.insert(host);
                        let home = self.clone();
                        tasks.spawn(
                            async move { tokio::join!(visit.keep_current(), home.follow_backlog(host, &visit)) },
                        );
                    }
                    Ok(_) => {}
                    Err(error) => tracing::warn!(%error, "a visit's records could not be opened"),
                }
            }
            last = Some(self.until(move |records| records.visiting.filter(|host| Some(*host) != last)).await);
            due.extend(last.map(|host| (host, true)));
        }
    }
}
