//! What must be true, at every step and after healing.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use tarpline_domain::{
    EntryId, Extent, LogId, Picture, Reach, Scope,
    archive::{listing, window},
    incident::scene,
    review::history,
    stations::reach,
    stations::tablets,
    transport::trips,
};
use tarpline_station::{
    Error, Writer,
    links::{old_incidents, status},
};

use super::{CONTROL, Promise, World, site::Site};

/// All that screens would show, but for what depends on who is looking.
fn picture(writer: &Writer) -> Value {
    shown(writer.view().picture())
}

/// From the first entry, with nothing archived.
fn folded(writer: &Writer) -> Value {
    let (running, reader) = (writer.view().picture(), writer.journal().reader());
    let mut picture = Picture::founded(running.control(), running.founder());
    picture.apply(writer.view().heads().iter().flat_map(|(log, head)| {
        let extent = Extent { log: *log, author: head.header.author, scope: head.header.scope, length: head.length };
        reader.entries(&extent).unwrap()
    }));
    shown(&picture)
}

fn shown(picture: &Picture) -> Value {
    let reader = picture.control().unwrap();
    let incident = |incident| {
        let (scene, patients) = (scene::scene(picture, incident), tarpline_domain::Incident::by_priority(incident));
        let histories = Vec::from_iter(patients.iter().map(|patient| history::history(picture, patient, reader)));
        json!([scene, patients, histories, incident.undone_patients(), trips::transport(picture, incident)])
    };
    json!([
        Vec::from_iter(picture.incidents().into_iter().map(incident)),
        tablets::tablets(picture),
        picture.unreadable()
    ])
}

/// The first place where two pictures differ.
fn difference(one: &Value, other: &Value) -> Option<String> {
    match (one, other) {
        (Value::Array(one), Value::Array(other)) if one.len() == other.len() => one
            .iter()
            .zip(other)
            .enumerate()
            .find_map(|(place, (one, other))| Some(format!("[{place}]{}", difference(one, other)?))),
        (Value::Object(one), Value::Object(other)) if one.keys().eq(other.keys()) => {
            one.iter().find_map(|(name, value)| Some(format!(".{name}{}", difference(value, &other[name])?)))
        }
        _ => (one != other).then(|| format!(": {:.400} against {:.400}", one.to_string(), other.to_string())),
    }
}

fn heads(site: &Site) -> BTreeMap<LogId, (Scope, u32, [u8; 32])> {
    site.read(|writer| {
        writer.journal().held().iter().map(|(log, head)| (*log, (head.header.scope, head.length, head.hash))).collect()
    })
}

impl World {
    /// No tablet ever says "delivered" of what the Control Facility never held.
    pub(super) fn check_delivery(&mut self) {
        for (log, length) in self.sites[CONTROL].lengths() {
            let most = self.delivered.entry(log).or_default();
            *most = length.max(*most);
        }
        for (number, site) in self.sites.iter().enumerate().filter(|(_, site)| !site.is_neighbor) {
            site.read(|writer| {
                let is_honest = |log: &LogId| {
                    status::delivered(writer.view(), &site.station().links().peers, *log)
                        <= self.delivered.get(log).copied().unwrap_or(0)
                };
                assert!(
                    writer.journal().held().iter().map(|(log, _)| log).all(is_honest),
                    "station {number} claims a delivery that was not made"
                );
            });
        }
    }

    /// Control has every acknowledged entry, but for an old one that it had and lost in a restore.
    pub(super) fn check_carried(&self) {
        let held = self.sites[CONTROL].lengths();
        let has = |lengths: &BTreeMap<LogId, u32>, entry: EntryId| lengths.get(&entry.0).is_some_and(|n| *n > entry.1);
        for Promise { entry, scope, .. } in self.promises.iter().filter(|promise| !has(&held, promise.entry)) {
            let is_old_at = |site: &Site| {
                let view = site.view();
                listing::archived_with(view.picture(), entry.0, *scope)
                    .is_some_and(|old| window::is_old(old, view.now()))
            };
            assert!(
                has(&self.delivered, *entry) && self.sites.iter().any(is_old_at),
                "the acknowledged entry {entry:?} has not reached Control"
            );
            self.count("old entries that had to be asked for");
        }
    }

    /// A tablet has all that is not archived, and of the rest each incident whole or not at all. Then each asks for all.
    pub(super) fn check_days_and_take_all(&self) {
        let (all, views) = (heads(&self.sites[CONTROL]), Vec::from_iter(self.sites.iter().map(Site::view)));
        let control = &views[CONTROL];
        for (number, site) in self.sites.iter().enumerate().skip(1) {
            let (held, reach) = (heads(site), reach::reach(control.picture(), site.id).unwrap());
            for (log, (scope, ..)) in
                all.iter().filter(|(log, head)| reach.covers(head.0) && held.get(log) != Some(head))
            {
                // It may sync with a colleague, which has archived what Control has yet to.
                let archived = views.iter().find_map(|view| listing::archived_with(view.picture(), *log, *scope));
                let archived = archived.unwrap_or_else(|| panic!("station {number} lacks {log:?}, which is current"));
                assert!(
                    scope
                        .incident()
                        .is_none_or(|id| listing::over(control.picture()).any(|(_, all)| all.contains(&id)))
                );
                let is_untouched = archived.extents().iter().all(|extent| !held.contains_key(&extent.log));
                assert!(is_untouched || *scope == Scope::Network, "station {number} has only part of an old incident");
                self.count("logs left at Control");
            }
            site.station().store().write(|writer| old_incidents::take(writer, None)).unwrap();
        }
    }

    pub(super) fn check_healed(&self) -> String {
        let (all, shown) = (heads(&self.sites[CONTROL]), self.sites[CONTROL].read(picture));
        for promise in &self.promises {
            let is_held = all.get(&promise.entry.0).is_some_and(|(_, length, _)| *length > promise.entry.1);
            assert!(is_held, "the acknowledged entry {:?} is lost", promise.entry);
            if let Some((tag, incident)) = promise.tag.as_ref().zip(promise.scope.incident()) {
                let wearers = self.sites[CONTROL].read(|writer| {
                    let patients = writer.view().picture().incident(incident).unwrap().patients();
                    patients.filter(|patient| patient.tags.iter().any(|own| own.as_str() == tag)).count()
                });
                assert_eq!(wearers, 1, "the patient {tag} is miscounted");
            }
        }
        for (number, site) in self.sites.iter().enumerate() {
            let reach = self.sites[CONTROL].read(|writer| reach::reach(writer.view().picture(), site.id)).unwrap();
            let has_part = site.is_guest || site.is_neighbor;
            assert_eq!(reach == Reach::Everything, !has_part);
            let mut due = all.clone();
            due.retain(|_, (scope, ..)| reach.covers(*scope));
            let mut held = heads(site);
            // A guest keeps what it was given of an incident that was merged with its own for a while.
            let was_merged = |scope| {
                let was_allowed = self.once_allowed.iter().any(|(guest, once)| *guest == site.id && once.covers(scope));
                !reach.covers(scope)
                    && (was_allowed || site.read(|writer| reach::may_write(writer.view().picture(), site.id, scope)))
            };
            held.retain(|_, (scope, ..)| !was_merged(*scope) && (reach.covers(*scope) || !site.is_neighbor));
            assert!(held == due, "station {number} does not hold exactly the entries that it should");
            assert_eq!(site.read(|writer| writer.journal().forks().unwrap()), 0, "station {number} has seen a fork");

            let running = site.read(picture);
            let rebuilt = site.launch(0).store().write(|writer| Ok::<_, Error>(picture(writer))).unwrap();
            if let Some(place) = difference(&running, &rebuilt) {
                panic!("station {number}'s running picture is not its rebuilt one at {place}");
            }
            if let Some(place) = difference(&running, &site.read(folded)) {
                panic!("station {number}'s picture is not what its entries give with nothing archived, at {place}");
            }
            // A guest or a neighbor holds only some incidents, so what spans incidents is rightly different there.
            if let Some(place) = difference(&running, &shown).filter(|_| !has_part) {
                panic!("station {number}'s picture is not the Control Facility's at {place}");
            }
        }
        blake3::hash(format!("{all:?}{shown}").as_bytes()).to_string()
    }
}
