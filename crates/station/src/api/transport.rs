//! Units, the trips that they have made, and the one that is being put together.

use serde::{Deserialize, Serialize};
use tarpline_domain::{
    Boarding, IncidentId, PatientId, Snag, Transport,
    transport::{boarding, snags, trips, unit_names},
};
use ts_rs::TS;

use super::handler::{Asked, Handler, Who};
use crate::error::Error;

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetTransport {
    pub incident: IncidentId,
}

impl Handler for GetTransport {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Transport;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        Ok(trips::transport(asked.picture()?, asked.incident(self.incident)?))
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetBoarding {
    pub incident: IncidentId,
    pub patients: Vec<PatientId>,
    pub unit: Option<String>,
    pub hospital: Option<String>,
    pub eta_minutes: Option<u32>,
}

impl Handler for GetBoarding {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = Boarding;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let (picture, incident) = (asked.picture()?, asked.incident(self.incident)?);
        Ok(boarding::boarding(picture, incident, &self.patients, self.unit.as_deref(), self.hospital, self.eta_minutes))
    }
}

/// A boarding, with what should be settled first.
#[derive(Debug, Deserialize, TS)]
pub struct GetTripCheck(pub GetBoarding);

#[derive(Serialize, TS)]
pub struct TripCheck {
    #[serde(flatten)]
    pub boarding: Boarding,
    pub snag: Option<Snag>,
}

impl Handler for GetTripCheck {
    const WHO: &[Who] = GetBoarding::WHO;
    type Reply<'a> = TripCheck;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let GetBoarding { incident, patients, unit, hospital, .. } = &self.0;
        let snag =
            snags::snag(asked.picture()?, asked.incident(*incident)?, patients, unit.as_deref(), hospital.is_some());
        Ok(TripCheck { boarding: self.0.answer(asked)?, snag })
    }
}

/// For a unit that is about to be staged.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetUnitName {
    pub incident: IncidentId,
    pub unit: String,
    pub agency: Option<String>,
}

#[derive(Serialize, TS)]
pub struct UnitNaming {
    /// What it would be called.
    pub name: String,
    /// Known units that may be meant.
    pub offered: Vec<String>,
}

impl Handler for GetUnitName {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = UnitNaming;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let (picture, incident) = (asked.picture()?, asked.incident(self.incident)?);
        let name = unit_names::staged_as(picture, incident, &self.unit, self.agency.as_deref());
        Ok(UnitNaming { offered: unit_names::offered(picture, incident, &name), name })
    }
}
