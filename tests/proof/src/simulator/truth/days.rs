//! Incidents over several weeks: opening and closing them, counting heads, and answering alerts.

use std::collections::BTreeSet;

use serde_json::json;
use tarpline_domain::{AlertKind, Command, IncidentId, incident::scene};

use super::{CLOCK_SLACK, Count, MINUTE, Occasion, holds, records::Records};
use crate::simulator::{CONTROL, World};

const HOSPITALS: [[&str; 2]; 3] = [["SJRMC", "SVH"], ["CMH", "PVH"], ["SPH", "OVCH"]];
const NAMES: [&str; 3] = ["Pier", "Ridge", "Practice"];
const WEEK: i64 = 7 * 24 * 60 * MINUTE;

impl World {
    /// One thing happens in the true world, and someone at `site` records it.
    pub(in crate::simulator) async fn live(&mut self, site: usize) {
        let pause = self.random.i64(MINUTE / 4..3 * MINUTE);
        self.pass(pause);
        let occasion = self.todays_occasion();
        self.level_if_calm(site).await;
        match self.random.u8(..100) {
            0..2 if self.truth.week < 2 && self.truth.deeds.len() > 10 * (self.truth.week as usize + 1) => {
                self.end_week()
            }
            2..7 => self.count_heads(site, occasion),
            7..15 => self.answer_an_alert(site, occasion),
            15..25 => self.put_right(site),
            _ => self.respond(site, occasion).await,
        }
        self.level_if_calm(site).await;
    }

    pub(super) async fn level_if_calm(&mut self, site: usize) {
        if self.truth.is_calm && site != CONTROL {
            self.sync_soundly(site, CONTROL).await.unwrap();
        }
    }

    fn todays_occasion(&mut self) -> usize {
        let (week, kind) = (self.truth.week, [0, 0, 0, 0, 0, 1, 2][self.random.usize(..7)]);
        let known = self.truth.occasions.iter().position(|one| (one.week, one.name) == (week, NAMES[kind]));
        known.unwrap_or_else(|| {
            let (ids, head_counts) = Default::default();
            let (name, hospitals) = (NAMES[kind], HOSPITALS[kind]);
            self.truth.occasions.push(Occasion {
                name,
                week,
                is_drill: kind == 2,
                hospitals,
                ids,
                is_muddled: false,
                head_counts,
            });
            self.note(if kind == 2 { "true drills" } else { "true incidents" }, (name, week));
            self.truth.occasions.len() - 1
        })
    }

    pub(super) fn is_clock_right(&self, site: usize) -> bool {
        self.sites[site].view().now().0.abs_diff(self.truth.now) < CLOCK_SLACK as u64
    }

    /// The id that a station has for it, if it has its opening.
    pub(super) fn id_at(&mut self, site: usize, occasion: usize) -> Option<IncidentId> {
        let (view, own) = (self.sites[site].view(), self.sites[site].admitted_to);
        let is_here = |id: &&IncidentId| {
            view.picture().incident(**id).is_some_and(|incident| incident.opened_at.is_some())
                && own.is_none_or(|own| own == **id)
        };
        self.random.choice(Vec::from_iter(self.truth.occasions[occasion].ids.iter().filter(is_here))).copied()
    }

    /// A station that has not heard of it opens it again.
    pub(super) fn open_at(&mut self, site: usize, occasion: usize) -> Option<IncidentId> {
        if let Some(id) = self.id_at(site, occasion) {
            return Some(id);
        }
        let Occasion { name, is_drill, .. } = self.truth.occasions[occasion];
        if self.sites[site].is_guest || self.sites[site].is_neighbor {
            return None;
        }
        let id = self
            .record_truly(site, name, None, json!({ "open_incident": { "plan": "ventura", "drill": is_drill } }))?
            .incident?;
        assert!(
            !self.truth.owns(id) || self.truth.occasions[occasion].ids.contains(&id),
            "rule 4: station {site} opened another day's {name}"
        );
        self.truth.occasions[occasion].is_muddled |= !self.is_clock_right(site);
        self.truth.occasions[occasion].ids.push(id);
        Some(id)
    }

    /// Incidents are closed, or forgotten, and next week's have the same names and the same tag numbers.
    fn end_week(&mut self) {
        let (week, control) = (self.truth.week, self.sites[CONTROL].view());
        let mut patients = control.picture().incidents().into_iter().flat_map(|incident| incident.patients());
        if self.truth.is_calm && patients.any(|patient| patient.awaiting_answer) {
            return;
        }
        for occasion in
            Vec::from_iter((0..self.truth.occasions.len()).filter(|one| self.truth.occasions[*one].week == week))
        {
            let site = if self.truth.is_calm { CONTROL } else { self.random.usize(..self.sites.len()) };
            let Some(id) = self.id_at(site, occasion).filter(|_| !self.sites[site].is_guest) else { continue };
            let view = self.sites[site].view();
            let incident = view.picture().incident(id).unwrap();

            if !incident.closed && (self.truth.is_calm || self.random.u8(..3) > 0) {
                self.truth.occasions[occasion].is_muddled |= !self.is_clock_right(site);
                self.record_truly(site, &id.to_string(), None, json!({ "close_incident": {} }));
                self.note("true closings", (site, id));
            }
        }
        self.truth.week += 1;
        self.pass(WEEK);
        self.note("new weeks", self.truth.week);
    }

    fn count_heads(&mut self, site: usize, occasion: usize) {
        let Some(id) = self.id_at(site, occasion) else { return };
        let (view, counts) = (self.sites[site].view(), &self.truth.occasions[occasion].head_counts);
        let knew = BTreeSet::from_iter((0..counts.len()).filter(|count| holds(&view, counts[*count].entry)));
        let immediate = self.random.i32(0..9) * 100 + counts.len() as i32;
        let command = json!({ "count_tarps": { "immediate": immediate, "delayed": 0, "minor": 0 } });
        let Some(receipt) = self.record_truly(site, &id.to_string(), None, command) else { return };
        let at = self.is_clock_right(site).then_some(self.truth.now);
        self.truth.occasions[occasion].head_counts.push(Count {
            immediate,
            station: view.id(),
            entry: receipt.entries[0],
            at,
            knew,
        });
    }

    /// Someone goes and looks, and says truly who is who. That races with the work like anything else.
    fn answer_an_alert(&mut self, site: usize, occasion: usize) {
        let Some(id) = self.id_at(site, occasion).filter(|_| !self.sites[site].is_guest) else { return };
        let view = self.sites[site].view();
        let (picture, ids) = (view.picture(), &self.truth.occasions[occasion].ids);
        let incident = picture.incident(id).unwrap();
        let Some(alert) = self.random.choice(scene::scene(picture, incident).alerts) else { return };
        let records = Records::of(&self.truth, &view);
        let people =
            Vec::from_iter(alert.patients.iter().map(|patient| records.people_in(&self.truth, incident.id, patient)));
        let is_one = people.iter().flatten().collect::<BTreeSet<_>>().len() == 1;
        let is_true = |command: &Command| match (alert.kind, command) {
            (AlertKind::IncidentOpenedTwice, Command::MergeIncident { with }) => {
                ids.iter().any(|id| id.to_string() == *with)
            }
            (AlertKind::IncidentOpenedTwice, Command::SeparateIncident { from }) => {
                ids.iter().all(|id| id.to_string() != *from)
            }
            (AlertKind::PossibleDuplicate, Command::Merge { .. }) => is_one,
            (AlertKind::PossibleDuplicate, Command::Split { .. }) => !is_one,
            (AlertKind::PossibleDuplicate, Command::KeepApart { .. }) => {
                !is_one && people.iter().all(|own| own.len() == 1)
            }
            _ => false,
        };
        let Some(remedy) = alert.remedies.iter().find(|remedy| is_true(&remedy.command)) else { return };
        self.note("alerts answered", (site, &alert.text, &remedy.label));
        let receipt = self.record_truly(site, &id.to_string(), None, json!(remedy.command));
        if matches!(remedy.command, Command::Merge { .. }) {
            self.truth.merges.extend(receipt.into_iter().flat_map(|receipt| receipt.entries));
        }
    }
}
