//! Records carried by hand. A crew can hand them in at a hospital's door, which still sees only its own patients.

use data_encoding::BASE64;
use serde::Deserialize;
use tarpline_domain::IncidentId;
use ts_rs::TS;

use super::handler::{Asked, Handler, Who, bytes_of};
use crate::{
    error::Error,
    links::carry::{
        amateur_radio::{self, Copied},
        bundles::{self, Imported},
    },
};

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct ExportBundle {
    pub incident: Option<IncidentId>,
}

impl Handler for ExportBundle {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = String;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(BASE64.encode(&bundles::export_bundle(&asked.here, self.incident)?))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct ImportBundle {
    pub file: String,
}

impl Handler for ImportBundle {
    const WHO: &[Who] = Who::FIELD_DESK_AND_HOSPITALS;
    type Reply<'a> = Imported;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        bundles::import_bundle(&asked.here, bytes_of(&self.file)?.as_slice())
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetFrames {
    pub incident: IncidentId,
}

impl Handler for GetFrames {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Vec<String>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        bundles::frames(&asked.here, self.incident)
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct ImportFrames {
    pub frames: Vec<String>,
}

impl Handler for ImportFrames {
    const WHO: &[Who] = Who::FIELD_DESK_AND_HOSPITALS;
    type Reply<'a> = Option<Imported>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        bundles::import_frames(&asked.here, &self.frames)
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct WriteRadio {
    pub incident: IncidentId,
    pub by: Option<String>,
}

impl Handler for WriteRadio {
    const WHO: &[Who] = &[Who::Tablet];
    type Reply<'a> = Vec<String>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        asked.write(|writer| amateur_radio::write_radio(writer, self.incident, asked.person(self.by)?))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct CopyRadio {
    pub text: String,
}

impl Handler for CopyRadio {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Vec<Copied>;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        asked.here.write(|writer, peers| amateur_radio::copy_radio(writer, peers, &self.text, asked.by()))
    }
}
