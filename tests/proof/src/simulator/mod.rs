//! One seed is one history: real stations with real journals, and a bad world between them. Only the clocks, the
//! random numbers and the line are replaced.

mod checks;
mod field_work;
mod line;
mod site;
mod truth;

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Mutex,
};

use fastrand::Rng;
use serde_json::json;
use tarpline_domain::{EntryId, IncidentId, LogId, Reach, Scope, StationId, stations::reach};
use tarpline_station::{
    Error,
    links::{
        carry::amateur_radio,
        carry::bundles,
        enrollment,
        guests::admission,
        listener::tablet_routes,
        neighbours,
        sync::exchange::{self, Synced},
    },
};
use tarpline_sync::wire::Greeting;

use line::{BadLine, Faults, Late};
use site::Site;
use truth::Truth;

const CONTROL: usize = 0;
const MOST_STATIONS: usize = 30;

/// How often each thing happened, so that a run can show that it was not idle.
pub type Tally = BTreeMap<&'static str, u64>;

pub struct Outcome {
    pub tally: Tally,
    /// Of everything that the Control Facility ends with. The same seed gives the same.
    pub fingerprint: String,
}

/// An entry that someone was told was saved.
struct Promise {
    entry: EntryId,
    scope: Scope,
    /// A tag that nothing else ever touches, so it must end as exactly one patient.
    tag: Option<String>,
}

/// Real tablets call each other. One way moves everything but an old incident that the caller believes delivered, which
/// the other must ask for.
#[derive(Clone, Copy, PartialEq)]
enum Calls {
    OneWay,
    BothWays,
}

struct World {
    random: Rng,
    scratch: tempfile::TempDir,
    sites: Vec<Site>,
    /// Only those on the same side can reach each other.
    sides: Vec<u8>,
    promises: Vec<Promise>,
    /// The most of each log that the Control Facility has ever held.
    delivered: BTreeMap<LogId, u32>,
    /// What each restored station had allowed each guest, perhaps by a merge that was then lost.
    once_allowed: Vec<(StationId, Reach)>,
    late: Mutex<Vec<Late>>,
    bundles: Vec<Vec<u8>>,
    radio_parts: Vec<String>,
    tags_used: u32,
    truth: Truth,
    tally: Mutex<Tally>,
    is_told: bool,
}

/// Panics on the first thing that is wrong. `is_told` prints each step.
pub async fn simulate(seed: u64, is_told: bool) -> Outcome {
    let mut random = Rng::with_seed(seed);
    // Most faults need few stations, and small worlds are quick.
    let stations = if random.u8(..10) == 0 { random.usize(2..=MOST_STATIONS) } else { random.usize(2..=6) };
    let truth = Truth::new(random.u8(..6) == 0);
    let mut world = World {
        truth,
        random,
        scratch: crate::scratch(),
        sites: Vec::new(),
        sides: vec![0; MOST_STATIONS + 1],
        promises: Vec::new(),
        delivered: BTreeMap::new(),
        once_allowed: Vec::new(),
        late: Mutex::default(),
        bundles: Vec::new(),
        radio_parts: Vec::new(),
        tags_used: 0,
        tally: Mutex::default(),
        is_told,
    };
    world.add_site().store().write(enrollment::become_control).unwrap();
    world.work_long_ago();
    for _ in 1..stations {
        world.enrol().await;
    }
    if world.random.u8(..4) == 0 {
        world.link_neighbor().await;
    }
    for _ in 0..world.random.usize(20..80) + 4 * stations {
        world.step().await;
        world.check_delivery();
        world.check_rules();
        // Most of the work is at a few tablets, so that they race.
        let site = world.random.usize(..world.sites.len().min(4));
        let site = if world.random.u8(..4) > 0 { site } else { world.random.usize(..world.sites.len()) };
        world.live(site).await;
        world.check_rules();
    }
    world.heal(Calls::OneWay).await;
    world.check_carried();
    world.check_days_and_take_all();
    world.heal(Calls::BothWays).await;
    world.undo_slips();
    world.heal(Calls::OneWay).await;
    world.check_ending();
    world.count(if world.truth.is_calm { "calm seeds" } else { "stormy seeds" });
    let fingerprint = world.check_healed();
    Outcome { tally: world.tally.into_inner().unwrap(), fingerprint }
}

impl World {
    fn count(&self, what: &'static str) {
        *self.tally.lock().unwrap().entry(what).or_default() += 1;
    }

    fn pass(&mut self, milliseconds: i64) {
        self.truth.pass(milliseconds);
        self.sites.iter().for_each(|site| site.move_clock(milliseconds));
    }

    fn note(&self, what: &'static str, detail: impl std::fmt::Debug) {
        self.count(what);
        if self.is_told {
            println!("{what}: {detail:?}");
        }
    }

    fn add_site(&mut self) -> tarpline_station::Station {
        let folder = self.scratch.path().join(self.sites.len().to_string());
        self.sites.push(Site::open(folder, self.random.u64(..)));
        self.sites.last().unwrap().set_clock(self.truth.now());
        self.note("stations", self.sites.len() - 1);
        self.sites.last().unwrap().station()
    }

    fn line(&mut self, from: usize, to: usize, faults: Faults) -> BadLine<'_> {
        let seed = self.random.u64(..);
        BadLine::new(self, from, to, faults, seed)
    }

    async fn enrol(&mut self) {
        let invite =
            |writer: &mut tarpline_station::Writer| enrollment::invite(writer, "control.test".parse()?, None, 1, None);
        let (code, tablet) = (self.sites[CONTROL].station().store().write(invite).unwrap(), self.add_site());
        // Cut off straight afterwards, so that it knows of no other tablet.
        let faults = Faults { cut_after_calls: if self.random.bool() { 1 } else { usize::MAX }, ..Faults::NONE };
        enrollment::enrol_over(tablet.links(), &self.line(self.sites.len() - 1, CONTROL, faults), code).await.unwrap();
    }

    async fn link_neighbor(&mut self) {
        let (neighbor, place) = (self.add_site(), self.sites.len() - 1);
        self.sites[place].is_neighbor = true;
        neighbor.store().write(enrollment::become_control).unwrap();
        let invite =
            |writer: &mut tarpline_station::Writer| enrollment::invite_neighbour(writer, "control.test".parse()?, None);
        let code = self.sites[CONTROL].station().store().write(invite).unwrap();
        let line = self.line(place, CONTROL, Faults::NONE);
        neighbours::link_over(neighbor.links(), &line, code, "neighbor.test".parse().unwrap(), None).await.unwrap();
        self.note("neighbors", place);
    }

    async fn sync_soundly(&mut self, from: usize, to: usize) -> Result<Synced, Error> {
        let result = exchange::sync_over(self.sites[from].station().links(), &self.line(from, to, Faults::NONE)).await;
        self.note("sound syncs", (from, to, &result));
        self.check_rules();
        result
    }

    async fn step(&mut self) {
        let (one, other) = (self.random.usize(..self.sites.len()), self.random.usize(..self.sites.len()));
        self.pass(1_500);
        let has_room = self.sites.len() < MOST_STATIONS;
        if self.truth.is_calm {
            return;
        }
        // A neighbor only keeps its link with the Control Facility, and its hospitals' doors.
        if let Some(neighbor) = [one, other].into_iter().find(|site| self.sites[*site].is_neighbor) {
            return self.try_to_sync(neighbor, CONTROL).await;
        }
        match self.random.u8(..100) {
            0..42 => self.work(one),
            42..70 => self.try_to_sync(one.max(1), other).await,
            70..73 => self.deliver_late().await,
            73..76 => {
                let sides = self.random.u8(1..4);
                self.sides = (0..=MOST_STATIONS).map(|_| self.random.u8(..sides)).collect();
                self.note("partitions", &self.sides[..self.sites.len()]);
            }
            76..80 => {
                self.note("crashes", one);
                self.sites[one].crash(self.random.u64(..));
            }
            80..82 => {
                let jump = [-56 * 365 * 86_400_000, -86_400_000, -5_000, 86_400_000][self.random.usize(..4)];
                self.note("clock jumps", (one, jump));
                self.sites[one].move_clock(jump);
            }
            82..86 => self.sites[if self.random.bool() { CONTROL } else { one }].take_snapshot(),
            86..89 => self.restore(one),
            89..91 if has_room && one != CONTROL => {
                self.note("clones", one);
                let folder = self.scratch.path().join(self.sites.len().to_string());
                let clone = self.sites[one].clone_to(folder, self.random.u64(..));
                clone.set_clock(self.truth.now());
                self.sites.push(clone);
            }
            91..93 => self.write_as_newer_version(one),
            93..95 if has_room && one != CONTROL => self.admit_guest(one).await,
            95..98 => self.carry_bundle(one, other),
            _ => self.use_radio(one),
        }
    }

    async fn try_to_sync(&mut self, from: usize, to: usize) {
        if self.sides[from] != self.sides[to] || self.sites[from].id == self.sites[to].id {
            return;
        }
        let faults = Faults::any(&mut self.random);
        let (is_paced, station) =
            (to == CONTROL && !self.sites[from].is_neighbor && self.random.u8(..5) == 0, self.sites[from].station());
        let line = self.line(from, to, faults);
        let result = if is_paced {
            exchange::sync_in_hand(station.links(), &line).await
        } else {
            exchange::sync_over(station.links(), &line).await
        };
        drop(station);
        self.note(if result.is_ok() { "syncs" } else { "failed syncs" }, (from, to, &result));
        assert!(!matches!(result, Err(Error::Journal(_) | Error::Interrupted)), "{result:?}");
        if result.is_err() && self.random.u8(..4) == 0 {
            let victim = if self.random.bool() { from } else { to };
            self.note("crashes", victim);
            self.sites[victim].crash(self.random.u64(..));
        }
    }

    /// A copy of a request that was answered long ago.
    async fn deliver_late(&mut self) {
        let late = self.late.get_mut().unwrap();
        if !late.is_empty() {
            let Late { caller, to, path, body } = late.swap_remove(self.random.usize(..late.len()));
            self.note("late copies", (to, path));
            let _ = tablet_routes::answer_call(self.sites[to].station().links(), caller, None, path, &body).await;
        }
    }

    fn restore(&mut self, from: usize) {
        let mut order = (from..self.sites.len()).chain(0..from);
        let Some(site) = order.find(|site| self.sites[*site].has_snapshot()) else { return };
        self.note("restores", site);
        let (before, view) = (self.sites[site].lengths(), self.sites[site].view());
        let guests = self.sites.iter().filter(|one| one.is_guest);
        self.once_allowed.extend(guests.filter_map(|guest| Some((guest.id, reach::reach(view.picture(), guest.id)?))));
        drop(view);
        self.sites[site].restore(self.random.u64(..));
        // What was on that disk alone is gone with it, and no sync can bring it back. Nothing else is forgiven.
        let held: Vec<_> = self.sites.iter().map(Site::lengths).collect();
        let holds = |lengths: &BTreeMap<LogId, u32>, entry: EntryId| {
            lengths.get(&entry.0).is_some_and(|length| *length > entry.1)
        };
        self.promises.retain(|promise| {
            !holds(&before, promise.entry) || held.iter().any(|lengths| holds(lengths, promise.entry))
        });
    }

    fn any_incident(&mut self, site: usize) -> Option<IncidentId> {
        let mut incidents = self.sites[site].incidents();
        incidents.retain(|id| !self.truth.owns(*id));
        self.random.choice(incidents)
    }

    async fn admit_guest(&mut self, host: usize) {
        let Some(incident) = self.random.choice(self.sites[host].incidents()) else { return };
        let invited =
            self.sites[host].station().store().write(|writer| admission::invite_guest(writer, incident, None));
        assert_eq!(invited.is_err(), self.sites[host].is_guest, "only a guest cannot admit others");
        let Ok(secret) = invited else { return };
        self.note("guests", (host, incident));
        let greeting = Greeting { station: self.sites[host].id, control: Some(self.sites[CONTROL].id) };
        let (guest, place) = (self.add_site(), self.sites.len() - 1);
        (self.sites[place].is_guest, self.sites[place].admitted_to) = (true, Some(incident));
        admission::be_admitted(guest.links(), &self.line(place, host, Faults::NONE), greeting, secret, None)
            .await
            .unwrap();
        if self.truth.owns(incident) && self.sync_soundly(place, host).await.is_ok() {
            self.bring_patients(place, incident);
        }
    }

    fn carry_bundle(&mut self, from: usize, to: usize) {
        let incident = self.any_incident(from).filter(|_| self.random.bool());
        self.bundles.extend(bundles::export_bundle(self.sites[from].station().links(), incident));
        let Some(bundle) = self.random.choice(&self.bundles) else { return };
        let result =
            bundles::import_bundle(self.sites[to].station().links(), bundle.as_slice()).map(|imported| imported.new);
        self.note("bundles", (from, to, &result));
        assert!(matches!(result, Ok(_) | Err(Error::PartlyTaken(_))) || self.sites[to].is_guest, "{result:?}");
    }

    fn use_radio(&mut self, from: usize) {
        // A guest may hold part of an incident that is no longer shown as one with its own.
        let reach = self.sites[from].read(|writer| reach::reach(writer.view().picture(), writer.view().id()));
        let is_its_own = |id: &IncidentId| reach.as_ref().is_none_or(|reach| reach.covers(Scope::Incident(*id)));
        if let Some(incident) = self.any_incident(from).filter(|_| from != CONTROL).filter(is_its_own) {
            self.radio_parts.extend(
                self.sites[from]
                    .station()
                    .store()
                    .write(|writer| amateur_radio::write_radio(writer, incident, None))
                    .unwrap(),
            );
        }
        let Some(part) = self.random.choice(&self.radio_parts) else { return };
        let copied = self.sites[CONTROL]
            .station()
            .links()
            .write(|writer, peers| amateur_radio::copy_radio(writer, peers, part, None))
            .unwrap();
        self.note("radio parts", (from, json!(copied)));
        // A guest may know of its incident before it knows the plan.
        assert!(copied[0].ok || part.contains("PLAN=\n"), "{}", copied[0].text);
    }

    /// Links each tablet to the Control Facility, or to a colleague that leads there, until nothing moves.
    async fn heal(&mut self, calls: Calls) {
        let mut links = Vec::new();
        for site in 1..self.sites.len() {
            let colleagues = (0..site).filter(|other| {
                let is_near = *other == CONTROL || !(self.sites[site].is_neighbor || self.sites[*other].is_neighbor);
                is_near && !self.sites[*other].is_guest && self.sites[*other].id != self.sites[site].id
            });
            let colleague = self.random.choice(Vec::from_iter(colleagues)).unwrap();
            links.push((site, colleague));
            links.extend((calls == Calls::BothWays && colleague != CONTROL).then_some((colleague, site)));
        }
        for _ in 0..MOST_STATIONS {
            let mut troubles = BTreeSet::new();
            for (from, to) in links.iter().rev().chain(&links).copied() {
                let result = self.sync_soundly(from, to).await;
                if result.as_ref().map_or(true, |synced| *synced != Default::default()) {
                    troubles.insert(format!("{result:?}"));
                }
            }
            self.check_delivery();
            if troubles.is_empty() {
                return;
            }
        }
        panic!("sync does not come to rest");
    }
}
