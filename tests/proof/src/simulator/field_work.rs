//! Random commands, true to nothing, in incidents of their own. Few tags are shared among many hands, so that races are the rule.

use serde_json::{Value, json};
use tarpline_domain::{EntryId, IncidentId, Scope, stations::reach};
use tarpline_journal::Journal;
use tarpline_station::{Error, KeyStorage, RandomSource, Receipt, store::commands};

use super::{CONTROL, Promise, World};

const WEEK: i64 = 7 * 86_400_000;

impl World {
    fn act(&self, site: usize, incident: String, command: &Value) -> Option<Receipt> {
        let order = serde_json::from_value(json!({ "incident": incident, "command": command })).unwrap();
        match self.sites[site].station().store().write(|writer| commands::act(writer, order, None)) {
            Ok(receipt) => Some(receipt),
            Err(Error::Refused(_)) => None,
            Err(error) => panic!("{error}"),
        }
    }

    pub(super) fn promise(&mut self, site: usize, entry: EntryId, tag: Option<String>) {
        let scope = self.sites[site].read(|writer| writer.journal().held().get(entry.0).unwrap().header.scope);
        self.note("acknowledged entries", entry);
        self.promises.push(Promise { entry, scope, tag });
    }

    pub(super) fn write_a_note(&self, site: usize) {
        if let Some(incident) = self.sites[site].incidents().first() {
            self.act(site, incident.to_string(), &json!({ "note": { "text": "Wind has shifted" } }));
        }
    }

    pub(super) fn work(&mut self, site: usize) {
        let Some(incident) = self.any_incident(site).filter(|_| self.random.u8(..15) > 0) else {
            let name = ["Harbor", "Quarry"][self.random.usize(..2)].to_owned();
            return self.record(site, name, json!({ "open_incident": { "plan": "ventura" } }), None);
        };
        match self.random.u8(..20) {
            0..4 => self.tag_someone_new(site, incident),
            // Enough for several batches.
            4 if self.random.u8(..5) == 0 => {
                (0..self.random.usize(60..140)).for_each(|_| self.tag_someone_new(site, incident))
            }
            _ => {
                let command = self.any_command(site);
                self.record(site, incident.to_string(), command, None);
            }
        }
    }

    /// Incidents that Control closed weeks before any tablet was enrolled.
    pub(super) fn work_long_ago(&mut self) {
        let weeks = self.random.i64(0..4);
        self.sites[CONTROL].move_clock(-weeks * WEEK);
        for _ in 0..weeks {
            self.record(CONTROL, "Quarry".to_owned(), json!({ "open_incident": { "plan": "ventura" } }), None);
            let incident = self.sites[CONTROL].incidents()[0];
            let report = json!({ "report_capacity": { "hospital": "SVH", "immediate": 1, "delayed": 2, "minor": 3 } });
            self.record(CONTROL, incident.to_string(), report, None);
            self.tag_someone_new(CONTROL, incident);
            self.record(CONTROL, incident.to_string(), json!({ "close_incident": {} }), None);
            self.sites[CONTROL].move_clock(WEEK);
        }
    }

    fn tag_someone_new(&mut self, site: usize, incident: IncidentId) {
        self.tags_used += 1;
        let tag = format!("OWN{:05}", self.tags_used);
        self.record(site, incident.to_string(), json!({ "tag": { "tag": tag, "category": "delayed" } }), Some(tag));
    }

    fn record(&mut self, site: usize, incident: String, command: Value, tag: Option<String>) {
        let receipt = self.act(site, incident, &command);
        self.note("commands", (site, command, receipt.is_some()));
        for entry in receipt.into_iter().flat_map(|receipt| receipt.entries) {
            self.promise(site, entry, tag.clone());
        }
    }

    fn any_command(&mut self, site: usize) -> Value {
        let other_incident = self.any_incident(site).map(|id| id.to_string());
        let random = &mut self.random;
        let [tag, other] = [(); 2].map(|()| format!("CA100{}", random.u8(..4)));
        let category = ["immediate", "delayed", "minor", "deceased"][random.usize(..4)];
        let hospital = ["VCMC", "SVH", "CMH"][random.usize(..3)];
        let correctable = self
            .promises
            .iter()
            .filter(|promise| promise.tag.is_none() && !promise.scope.incident().is_some_and(|id| self.truth.owns(id)));
        let entries = Vec::from_iter(random.choice(Vec::from_iter(correctable)).map(|promise| promise.entry));
        match random.u8(..24) {
            0..6 => {
                json!({ "tag": { "tag": tag, "category": category, "age": random.bool().then(|| random.u8(..3)) } })
            }
            6 => json!({ "ribbon": { "category": category } }),
            7 => json!({ "replace_tag": { "tag": tag, "new_tag": format!("NEW{}", random.u8(..3)) } }),
            8 => json!({ "merge": { "tag": tag, "with": other } }),
            9 => json!({ "split": { "tag": tag, "station": self.sites[site].id } }),
            10 => json!({ "move": { "tag": tag, "area": "loading" } }),
            11 => json!({ "request_destination": { "tags": [tag] } }),
            12 => json!({ "assign_destination": { "tags": [tag], "hospital": hospital } }),
            13 | 14 => json!({ "depart": { "tags": [tag, other], "unit": "Medic 4", "hospital": hospital } }),
            15 => json!({ "arrive": { "tag": tag, "hospital": hospital } }),
            16 => {
                json!({ "report_capacity": { "hospital": hospital, "immediate": random.u8(..4), "delayed": 2, "minor": 5 } })
            }
            17..20 => json!({ "undo": { "entries": entries } }),
            20 => json!({ "restore": { "entries": entries } }),
            21 => json!({ "count_tarps": { "immediate": random.u8(..9), "delayed": 1, "minor": 1 } }),
            22 if random.bool() => json!({ "close_incident": {} }),
            22 => json!({ "reopen_incident": {} }),
            _ if random.bool() => json!({ "merge_incident": { "with": other_incident } }),
            _ => json!({ "separate_incident": { "from": other_incident } }),
        }
    }

    /// Another process on the folder writes a kind of fact that does not exist yet, and bytes that are no entry at all.
    pub(super) fn write_as_newer_version(&mut self, site: usize) {
        let guest_may = |id: &IncidentId| {
            self.sites[site]
                .read(|writer| reach::may_write(writer.view().picture(), writer.view().id(), Scope::Incident(*id)))
        };
        let Some(incident) = self.sites[site].incidents().into_iter().find(guest_may) else { return };
        self.note("newer versions", site);
        let random = RandomSource::seeded(self.random.u64(..));
        let mut journal = Journal::open_with(&self.sites[site].folder, KeyStorage::File, random).unwrap();
        let later = rmp_serde::to_vec_named(&json!({ "tick": 3, "written": 0, "fact": { "scanned": { "drone": 7 } } }))
            .unwrap();
        let scope = Scope::Incident(incident);
        journal.append(&[(scope, later), (scope, vec![0xc1, self.random.u8(..)])]).unwrap();
        self.promise(site, EntryId(journal.own_log(scope).id(), 1), None);
    }
}
