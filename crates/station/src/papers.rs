//! How two stations that have never heard of each other find, with no server, that both belong.

use std::net::{IpAddr, SocketAddrV4};

use tarpline_domain::{Entry, Fact, Reach, Scope, StationId};
use tarpline_journal::Run;
use tarpline_sync::{BundleKey, Line, wire::Introduction};

use crate::{Error, Records, Station, contacts::Way, exchange::EXCHANGE_TIMEOUT, records::Control};

const MOST_PAPERS: usize = 16;
const KEYS: &str = "bundle-keys";
const MOST_KEYS: usize = 64;

fn is_paper(run: &Run) -> bool {
    let is_one = |entry: &[u8]| {
        matches!(Entry::decode(entry).fact, Fact::Enrolled { .. } | Fact::Linked { .. } | Fact::Admitted { .. })
    };
    run.first == 0 && matches!(run.unpacked().as_deref(), Some([entry]) if is_one(entry))
}

impl Records {
    /// Those of `stations`, as far as `reach` goes.
    pub(crate) fn papers(&self, stations: &[StationId], reach: &Reach) -> Result<Vec<Run>, Error> {
        let mut papers = Vec::new();
        for station in stations {
            for paper in self.picture.papers(*station).into_iter().take(MOST_PAPERS / 2) {
                papers
                    .extend(self.journal.runs(paper.0, 0, 1)?.into_iter().filter(|run| reach.covers(run.header.scope)));
            }
        }
        Ok(papers)
    }

    /// Open to strangers, since it keeps only enrolments and admissions that someone who belongs has signed.
    pub(crate) fn take_papers(&mut self, papers: &[Run], bearer: StationId) -> Result<(), Error> {
        let own = self.picture.reach(self.id()).unwrap_or(Reach::Everything);
        let papers = papers.iter().take(MOST_PAPERS).filter(|run| own.covers(run.header.scope) && is_paper(run));
        self.take_in(&papers.cloned().collect::<Vec<_>>(), Way::Papers, bearer).map(drop)
    }

    /// The newest first. A guest has only its incidents'.
    pub(crate) fn bundle_keys(&self) -> Result<Vec<BundleKey>, Error> {
        let mut keys: Vec<BundleKey> = self.journal.local(KEYS)?.unwrap_or_default();
        keys.extend(self.visit.is_none().then(|| BundleKey::of_network(self.journal.identity().seed())));
        Ok(keys)
    }

    /// For a station that belongs, with its own papers in case it lacks them.
    pub(crate) fn introduction_for(&self, station: StationId) -> Result<Introduction, Error> {
        let reach = self.reach_of(station)?;
        let scopes = match &reach {
            _ if self.visit.is_some() => Vec::new(),
            Reach::Everything => Vec::from_iter(self.is_control().then_some(Scope::Network)),
            Reach::Neighbour { .. } => Vec::new(),
            Reach::Guest(_, incidents) => incidents.iter().copied().map(Scope::Incident).collect(),
        };
        let keys = self.bundle_keys()?;
        Ok(Introduction {
            papers: self.papers(&[self.id(), station], &reach)?,
            port: None,
            keys: scopes.into_iter().filter_map(|scope| keys.iter().find_map(|key| key.for_scope(scope))).collect(),
            control: self.control.as_ref().and_then(|control| Some((control.key, control.address.clone()?))),
        })
    }

    pub(crate) fn answer_introduction(
        &mut self,
        caller: StationId,
        from: Option<IpAddr>,
        call: &Introduction,
    ) -> Result<Introduction, Error> {
        self.take_papers(&call.papers, caller)?;
        self.admit(caller)?;
        self.changed();
        if let (Some(IpAddr::V4(host)), Some(port)) = (from, call.port) {
            self.remember_tablet(caller, SocketAddrV4::new(host, port))?;
        }
        self.introduction_for(caller)
    }

    /// Fails unless it shows that `station` belongs.
    pub(crate) fn take_introduction(&mut self, station: StationId, introduction: Introduction) -> Result<(), Error> {
        let is_my_host = self.visit.is_some() && self.picture.founder() == Some(station);
        if let Some((key, address)) = introduction.control.filter(|_| is_my_host && self.control.is_none()) {
            self.trust(Control { key, address: Some(address) })?;
        }
        self.take_papers(&introduction.papers, station)?;
        let gives_keys = self.reach_of(station)? == Reach::Everything
            && (self.visit.is_some() || self.picture.control() == Some(station));
        let kept: Vec<BundleKey> = self.journal.local(KEYS)?.unwrap_or_default();
        let new: Vec<BundleKey> =
            introduction.keys.into_iter().filter(|key| gives_keys && !kept.contains(key)).collect();
        if !new.is_empty() {
            self.journal.set_local(KEYS, &Vec::from_iter(new.into_iter().chain(kept).take(MOST_KEYS)))?;
        }
        Ok(())
    }
}

impl Station {
    /// Begins a link. Only a tablet and its own Control Facility can do without papers.
    pub(crate) async fn meet(&self, line: &impl Line) -> Result<(), Error> {
        let station = line.station();
        let is_known = self
            .work(move |records| Ok::<_, Error>(records.picture.control() == Some(station) && records.visit.is_none()));
        if is_known.await? { Ok(()) } else { self.introduce(line).await }
    }

    pub(crate) async fn introduce(&self, line: &impl Line) -> Result<(), Error> {
        let call = self.work(|records| {
            let (papers, port) = (records.papers(&[records.id()], &Reach::Everything)?, records.nearby.port());
            Ok::<_, Error>(Introduction { papers, port, ..Introduction::default() })
        });
        let (station, reply) = (line.station(), line.call(&call.await?, EXCHANGE_TIMEOUT).await?);
        self.work(move |records| records.take_introduction(station, reply)).await
    }
}
