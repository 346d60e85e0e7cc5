//! Entries carried by hand: as a file, or as codes shown to a camera.

use std::{collections::BTreeSet, io::Read};

use serde::Serialize;
use tarpline_domain::{
    IncidentId, LogId, Scope,
    archive::listing,
    counted,
    stations::{self, revocations, tablets},
};
use tarpline_journal::Head;
use tarpline_sync::{Bundle, Parcel, from_frames, to_frames};
use ts_rs::TS;

use crate::{
    error::Error,
    links::{
        Links,
        state::{Peers, contacts::Way},
        sync::{
            credentials, heads,
            intake::{self, Taken},
            keys,
        },
    },
    store::{view::View, writer::Writer},
    threads::locked,
};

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

/// A bundle is long work, so it takes the writer a parcel at a time and lets taps in between.
pub trait WriterAccess {
    fn write<T>(&mut self, work: impl FnOnce(&mut Writer, &Peers) -> Result<T, Error>) -> Result<T, Error>;
}

impl WriterAccess for &Links {
    fn write<T>(&mut self, work: impl FnOnce(&mut Writer, &Peers) -> Result<T, Error>) -> Result<T, Error> {
        Links::write(self, work)
    }
}

/// In the order to send. With an incident: it, its authors' credentials, and the network's latest logs while they fit.
fn logs_to_carry(writer: &Writer, members: &[IncidentId]) -> Result<Vec<LogId>, Error> {
    let view = writer.view();
    let header = |log: &LogId| view.heads.get(*log).map(|head| head.header);
    let is_theirs = |head: &Head| head.header.scope.incident().is_some_and(|id| members.contains(&id));
    let all = view.heads.iter().filter(|(_, head)| members.is_empty() || is_theirs(head));
    let mut logs: BTreeSet<LogId> = all.map(|(log, _)| *log).collect();
    if !members.is_empty() {
        let network = view.heads.moved_since(0).rev().filter(|(log, head)| {
            head.header.scope == Scope::Network
                && !stations::credentials::is_an_enrolment(&view.picture, *log)
                && listing::may_bear_on(&view.picture, *log, members)
        });
        let mut room = NETWORK_BYTES;
        for (log, _) in network {
            let bytes: usize =
                writer.journal.runs(log, 0, room + 1)?.iter().map(|run| run.entries.len() + RUN_BYTES).sum();
            if let Some(left) = room.checked_sub(bytes) {
                room = left;
                logs.insert(log);
            }
        }
        let authors: BTreeSet<_> = logs.iter().filter_map(header).map(|log| log.author).chain([view.id()]).collect();
        let vouchers = authors
            .into_iter()
            .flat_map(|author| stations::credentials::credentials(&view.picture, author))
            .map(|entry| entry.0);
        logs.extend(vouchers.filter(|log| header(log).is_some_and(|log| log.scope == Scope::Network)));
    }
    let mut logs = Vec::from_iter(logs);
    logs.sort_by_cached_key(|log| header(log).map(|header| heads::priority(view, &header)));
    Ok(logs)
}

/// Everything, for the agency's own stations; or one incident, which its guests can open too.
pub fn export_bundle(mut access: impl WriterAccess, incident: Option<IncidentId>) -> Result<Vec<u8>, Error> {
    let (own, incidents, logs) = access.write(|writer, _| {
        let view = writer.view();
        let guest_in = view.is_visit().then(|| listing::latest(&view.picture, true)).flatten().map(|one| one.id);
        let members = incident.or(guest_in).map(|id| view.incident(id).map(|incident| incident.members.clone()));
        let members = members.transpose()?.unwrap_or_default();
        logs_to_carry(writer, &members).map(|logs| (view.id(), members, logs))
    })?;
    let (mut bundle, mut bytes) = (Bundle::default(), 0);
    let mut parcel = Parcel { from: own, runs: Vec::new(), delivered: Vec::new() };
    for log in logs {
        let mut from = 0;
        loop {
            let (runs, delivered) = access.write(|writer, peers| {
                let runs = writer.journal.runs(log, from, PARCEL_BYTES)?;
                Ok((runs, locked(&peers.delivery).receipts(writer.view(), [log].into_iter())))
            })?;
            let Some(end) = runs.last().and_then(|run| Some(run.first + u32::try_from(run.unpacked()?.len()).ok()?))
            else {
                break;
            };
            (from, bytes) = (end, bytes + runs.iter().map(|run| run.entries.len() + RUN_BYTES).sum::<usize>());
            parcel.runs.extend(runs);
            parcel.delivered.extend(delivered);
            if bytes >= PARCEL_BYTES {
                bundle.add(&parcel)?;
                (parcel.runs, parcel.delivered, bytes) = Default::default();
            }
        }
    }
    bundle.add(&parcel)?;
    seal(access, bundle, &incidents)
}

/// While nobody is revoked, under the first key, which older stations have too.
fn seal(mut access: impl WriterAccess, bundle: Bundle, incidents: &[IncidentId]) -> Result<Vec<u8>, Error> {
    let (keys, readers, random) = access.write(|writer, _| {
        let random: [u8; 32] = writer.journal.random()?;
        let Some(rotation) = keys::rotation(writer.view()) else {
            return Ok((credentials::bundle_keys(writer)?, None, random));
        };
        let current = keys::rotated(writer)?.into_iter().find(|keys| keys.rotation == rotation);
        let readers = revocations::readers(&writer.view().picture, incidents);
        Ok((current.map(|current| current.keys).unwrap_or_default(), Some(readers), random))
    })?;
    Ok(match readers {
        Some(readers) => bundle.seal_for(&readers, &keys, incidents, random)?,
        None => bundle.seal(&keys, incidents, std::array::from_fn(|index| random[index]))?,
    })
}

/// Whether any other station could open what this one exports.
pub fn has_company(view: &View) -> bool {
    view.settings.control.is_some() || !tablets::tablets(&view.picture).is_empty()
}

pub fn import_bundle(access: impl WriterAccess, file: impl Read) -> Result<Imported, Error> {
    import(access, file, Way::File)
}

fn take_parcel(writer: &mut Writer, peers: &Peers, parcel: &Parcel, way: Way) -> Result<Taken, Error> {
    let taken = intake::take_in(writer, peers, &parcel.runs, way, parcel.from)?;
    if writer.view().reach_of(parcel.from).is_ok() {
        let learnt = locked(&peers.delivery).take_receipts(writer.view(), &parcel.delivered);
        writer.changed();
        learnt.store(&writer.journal)?;
        peers.contacts.hear_of(writer, parcel.from, way, parcel.from);
    }
    Ok(taken)
}

fn import(mut access: impl WriterAccess, file: impl Read, way: Way) -> Result<Imported, Error> {
    let (keys, rotated, identity) = access.write(|writer, _| {
        Ok((credentials::bundle_keys(writer)?, keys::rotated(writer)?, writer.view().identity.clone()))
    })?;
    let bundle = Bundle::open_as(file, Some(&identity), &keys, &rotated)?;
    let (mut new, mut sender, mut is_passed_over) = (0_u32, identity.id(), false);
    let refusal = loop {
        let (before, mut refusal) = (new, None);
        for parcel in bundle.parcels() {
            let parcel = parcel?;
            let taken = access.write(|writer, peers| take_parcel(writer, peers, &parcel, way))?;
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
    let (is_revoked, sender) = access.write(|writer, _| {
        Ok((writer.view().picture.is_revoked(sender), writer.view().picture.station_name(sender)))
    })?;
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

pub fn frames(access: impl WriterAccess, incident: IncidentId) -> Result<Vec<String>, Error> {
    Ok(to_frames(&export_bundle(access, Some(incident))?)?)
}

/// None until there are enough.
pub fn import_frames(access: impl WriterAccess, frames: &[String]) -> Result<Option<Imported>, Error> {
    from_frames(frames)?.map(|bundle| import(access, bundle.as_slice(), Way::Camera)).transpose()
}
