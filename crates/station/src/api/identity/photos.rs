//! Taking a photo, and looking at one.

use data_encoding::BASE64;
use serde::{Deserialize, Serialize};
use tarpline_domain::{
    IncidentId, PatientId, PhotoId, PhotoOf,
    identity::photos::{self, Taking},
    reunification::viewing::{Viewer, for_viewer},
};
use tarpline_journal::photos as kept;
use ts_rs::TS;

use crate::{
    account::{self, Account, AccountRole},
    api::handler::{Asked, Handler, Who, bytes_of},
    error::Error,
    store::{
        commands::Receipt,
        photos::{self as store, Shrunk},
        view::View,
    },
};

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct TakePhoto {
    pub incident: IncidentId,
    pub tag: String,
    pub of: PhotoOf,
    /// A JPEG or a PNG.
    pub file: String,
    pub by: Option<String>,
}

impl Handler for TakePhoto {
    const WHO: &[Who] = Who::FIELD_DESK_AND_HOSPITALS;
    type Reply<'a> = Receipt;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let (shrunk, by) = (Shrunk::of(&bytes_of(&self.file)?)?, asked.person(self.by)?);
        let (incident, hospital) = (self.incident.to_string(), asked.hospital().map(str::to_owned));
        let taking = Taking { incident, tag: self.tag, hospital, of: self.of, at: None };
        asked.write(|writer| store::take(writer, taking, &shrunk, by.as_deref()))
    }
}

#[derive(Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Looked {
    /// A JPEG, in base64.
    Here(String),
    /// Why it is not, in words. It has been asked for.
    Missing(String),
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetPhoto {
    pub incident: IncidentId,
    pub patient: PatientId,
    pub photo: PhotoId,
    pub by: Option<String>,
}

impl Handler for GetPhoto {
    const WHO: &[Who] = Who::EVERYONE;
    type Reply<'a> = Looked;

    fn allows(&self, account: &Account, _: &View) -> bool {
        account.reunification
    }

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let viewer = match (asked.account.as_ref().map(|account| account.role), asked.hospital()) {
            (None, _) => Viewer::Field,
            (_, Some(own)) => Viewer::Hospital(own),
            (Some(AccountRole::Administrator | AccountRole::Control), _) => Viewer::Desk,
            (Some(AccountRole::NextOfKin), _) => Viewer::NextOfKin,
            _ => Viewer::Other,
        };
        let by = asked.person(self.by)?;
        asked.write(|writer| {
            let (view, id) = (writer.view(), self.photo);
            let incident = view.picture.incident(self.incident);
            let seen = incident.and_then(|incident| for_viewer(&view.picture, incident, &self.patient, id, viewer));
            seen.ok_or(Error::Cannot("there is no such photo to be seen. It may have been withdrawn"))?;
            let (called, by) =
                (photos::called(&view.picture, id), by.unwrap_or_else(|| view.picture.station_name(view.id())));
            match store::read(writer, id)? {
                // If the look cannot be logged, it is not answered.
                Some(jpeg) => account::audit(writer, &by, format!("Looked at {called}"))
                    .map(|()| Looked::Here(BASE64.encode(&jpeg))),
                None => {
                    store::want(writer, id)?;
                    Ok(Looked::Missing(missing(writer.view(), id, kept::progress(&writer.journal, id)?)))
                }
            }
        })
    }
}

fn missing(view: &View, id: PhotoId, progress: Option<(u32, u32)>) -> String {
    let source =
        photos::source(&view.picture, id).map(|station| view.picture.station_name(station)).unwrap_or_default();
    match progress {
        Some((held, size)) => {
            format!("This photo is on its way: {}% has come.", u64::from(held) * 100 / u64::from(size).max(1))
        }
        None if view.is_control() => {
            format!("This photo has not come from {source} yet. Photos follow all other records.")
        }
        None => format!(
            "This photo is not on this tablet. It will come when {source}, or Control once it has it, is in touch."
        ),
    }
}
