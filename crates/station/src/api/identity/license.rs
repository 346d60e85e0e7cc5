//! What a scanned license says, for a person to confirm. Nothing is kept of it.

use serde::Deserialize;
use tarpline_domain::{
    IncidentId, License, PatientId,
    identity::{license, subject},
};
use ts_rs::TS;

use crate::{
    api::handler::{Asked, Handler, Who},
    error::Error,
};

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetLicense {
    pub text: String,
    /// Whose it is taken to be.
    pub of: Option<(IncidentId, PatientId)>,
}

impl Handler for GetLicense {
    const WHO: &[Who] = Who::FIELD_DESK_AND_HOSPITALS;
    type Reply<'a> = License;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let view = asked.view()?;
        let of = self.of.and_then(|(incident, key)| {
            let incident = view.picture.incident(incident)?;
            Some((incident, subject::patient(incident, &key, asked.hospital())?))
        });
        Ok(license::reading(&self.text, of, view.now())?)
    }
}
