//! What must be true, at every step and after healing.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use tarpline_domain::{
    LogId, Reach, Scope, incident::scene, review::history, stations::reach, stations::tablets, transport::trips,
};
use tarpline_station::{Error, Writer, links::status};

use super::{CONTROL, World, site::Site};

/// All that screens would show, but for what depends on who is looking.
fn picture(writer: &Writer) -> Value {
    let (picture, reader) = (writer.view().picture(), writer.view().picture().control().unwrap());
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
        writer.journal().heads().iter().map(|(log, head)| (*log, (head.header.scope, head.length, head.hash))).collect()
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
                    writer.journal().heads().keys().all(is_honest),
                    "station {number} claims a delivery that was not made"
                );
            });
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
                site.read(|writer| !reach.covers(scope) && reach::may_write(writer.view().picture(), site.id, scope))
            };
            held.retain(|_, (scope, ..)| !was_merged(*scope) && (reach.covers(*scope) || !site.is_neighbor));
            assert!(held == due, "station {number} does not hold exactly the entries that it should");
            assert_eq!(site.read(|writer| writer.journal().forks().unwrap()), 0, "station {number} has seen a fork");

            let running = site.read(picture);
            let rebuilt = site.launch(0).store().write(|writer| Ok::<_, Error>(picture(writer))).unwrap();
            if let Some(place) = difference(&running, &rebuilt) {
                panic!("station {number}'s running picture is not its rebuilt one at {place}");
            }
            // A guest or a neighbor holds only some incidents, so what spans incidents is rightly different there.
            if let Some(place) = difference(&running, &shown).filter(|_| !has_part) {
                panic!("station {number}'s picture is not the Control Facility's at {place}");
            }
        }
        blake3::hash(format!("{all:?}{shown}").as_bytes()).to_string()
    }
}
