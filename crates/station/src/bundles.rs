//! Entries carried by hand: as a file, or as codes shown to a camera.

use std::{collections::BTreeSet, io::Read};

use serde::Serialize;
use tarpline_domain::{IncidentId, LogId, Scope, counted};
use tarpline_sync::{Bundle, Parcel, from_frames, to_frames};
use ts_rs::TS;

use crate::{Error, Records, contacts::Way};

const PARCEL_BYTES: usize = 512 * 1024;
/// What a run costs beyond its entries.
const RUN_BYTES: usize = 256;
/// How much of the network's own records, such as capacity reports, goes along with one incident.
const NETWORK_BYTES: usize = 48 * 1024;

#[derive(Serialize, TS)]
pub struct Imported {
    pub new: u32,
    pub text: String,
}

impl Records {
    /// In the order to send. With an incident: it, its authors' papers, and the network's latest logs while they fit.
    fn logs_to_carry(&self, members: &[IncidentId]) -> Result<Vec<LogId>, Error> {
        let heads = self.journal.heads();
        let mut logs: BTreeSet<LogId> = heads.keys().copied().collect();
        if !members.is_empty() {
            logs.retain(|log| heads[log].header.scope.incident().is_some_and(|id| members.contains(&id)));
            let mut network: Vec<_> = heads.iter().filter(|(_, head)| head.header.scope == Scope::Network).collect();
            network.sort_unstable_by_key(|(_, head)| std::cmp::Reverse(head.change));
            let mut room = NETWORK_BYTES;
            for (log, _) in network.into_iter().filter(|(log, _)| !self.picture.is_an_enrolment(**log)) {
                let bytes: usize =
                    self.journal.runs(*log, 0, room + 1)?.iter().map(|run| run.entries.len() + RUN_BYTES).sum();
                if let Some(left) = room.checked_sub(bytes) {
                    room = left;
                    logs.insert(*log);
                }
            }
            let authors: BTreeSet<_> = logs.iter().map(|log| heads[log].header.author).chain([self.id()]).collect();
            let papers = authors.into_iter().flat_map(|author| self.picture.papers(author)).map(|paper| paper.0);
            logs.extend(papers.filter(|log| heads.get(log).is_some_and(|head| head.header.scope == Scope::Network)));
        }
        let mut logs = Vec::from_iter(logs);
        logs.sort_by_cached_key(|log| self.priority(&heads[log].header));
        Ok(logs)
    }

    /// Everything, for the agency's own stations; or one incident, which its guests can open too.
    pub fn export_bundle(&mut self, incident: Option<IncidentId>) -> Result<Vec<u8>, Error> {
        let guest_in = self.picture.incidents().first().map(|incident| incident.id).filter(|_| self.visit.is_some());
        let incidents = incident.or(guest_in).map(|id| self.incident(id).map(|incident| incident.members.clone()));
        let incidents = incidents.transpose()?.unwrap_or_default();
        let (mut bundle, mut bytes) = (Bundle::default(), 0);
        let mut parcel = Parcel { from: self.id(), runs: Vec::new(), delivered: Vec::new() };
        for log in self.logs_to_carry(&incidents)? {
            let mut from = 0;
            loop {
                let runs = self.journal.runs(log, from, PARCEL_BYTES)?;
                let Some(end) =
                    runs.last().and_then(|run| Some(run.first + u32::try_from(run.unpacked()?.len()).ok()?))
                else {
                    break;
                };
                (from, bytes) = (end, bytes + runs.iter().map(|run| run.entries.len() + RUN_BYTES).sum::<usize>());
                parcel.runs.extend(runs);
                parcel.delivered.extend(self.receipts([log].into_iter()));
                if bytes >= PARCEL_BYTES {
                    bundle.add(&parcel)?;
                    (parcel.runs, parcel.delivered, bytes) = Default::default();
                }
            }
        }
        bundle.add(&parcel)?;
        Ok(bundle.seal(&self.bundle_keys()?, &incidents, self.journal.random()?)?)
    }

    /// Whether any other station could open what this one exports.
    pub fn has_company(&self) -> bool {
        self.control.is_some() || !self.picture.tablets().is_empty()
    }

    pub fn import_bundle(&mut self, file: impl Read) -> Result<Imported, Error> {
        self.import(file, Way::File)
    }

    fn import(&mut self, file: impl Read, way: Way) -> Result<Imported, Error> {
        let bundle = Bundle::open(file, &self.bundle_keys()?)?;
        let (mut new, mut sender, mut is_passed_over) = (0_u32, self.id(), false);
        let refusal = loop {
            let (before, mut refusal) = (new, None);
            for parcel in bundle.parcels() {
                let parcel = parcel?;
                let taken = self.take_in(&parcel.runs, way, parcel.from)?;
                if self.picture.reach(parcel.from).is_some() {
                    self.take_receipts(&parcel.delivered)?;
                    self.hear_of(parcel.from, way, parcel.from);
                }
                (new, sender) = (new.saturating_add(taken.stored), parcel.from);
                is_passed_over |= !taken.declined.is_empty();
                refusal = refusal.or(taken.refused.into_iter().next());
            }
            // A later parcel may have admitted the authors of an earlier one.
            if refusal.is_none() || new == before {
                break refusal;
            }
        };
        if let Some((_, cause)) = refusal {
            return Err(Error::PartlyTaken(cause));
        }
        let is_revoked = self.picture.is_revoked(sender);
        let sender = self.picture.station_name(sender);
        let mut text = match new {
            0 if is_passed_over => format!("Took nothing from {sender}."),
            0 => format!("Nothing new: all that {sender} sent is already here."),
            _ => format!("Took {} from {sender}.", counted(new as usize, "new record", "new records")),
        };
        if is_passed_over {
            text.push_str(" An incident that this tablet has dropped was passed over: take that to Control.");
        }
        if is_revoked {
            text.push_str(
                " It is revoked, so its later records are held, uncounted, until Control accepts them under Tablets.",
            );
        }
        Ok(Imported { new, text })
    }

    pub fn frames(&mut self, incident: IncidentId) -> Result<Vec<String>, Error> {
        Ok(to_frames(&self.export_bundle(Some(incident))?)?)
    }

    /// None until there are enough.
    pub fn import_frames(&mut self, frames: &[String]) -> Result<Option<Imported>, Error> {
        from_frames(frames)?.map(|bundle| self.import(bundle.as_slice(), Way::Camera)).transpose()
    }
}
