//! Closed incidents: those that are here, and those that a tablet has left at the Control Facility.

use serde::{Deserialize, Serialize};
use tarpline_domain::{
    Span, Timestamp, Window,
    archive::listing::{self, FoundIncidents},
};
use ts_rs::TS;

use super::handler::{Asked, AsyncHandler, Handler, Who};
use crate::{
    error::Error,
    links::old_incidents::{self, Offered},
};

/// All that are not over, and the latest `most` that are, with `text` in their name or place.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct FindIncidents {
    pub text: String,
    pub most: usize,
}

#[derive(Serialize, TS)]
#[non_exhaustive]
pub struct IncidentsHere {
    #[serde(flatten)]
    pub found: FoundIncidents,
    /// Those that closed before this may be at the Control Facility only.
    pub all_since: Option<Timestamp>,
}

impl Handler for FindIncidents {
    const WHO: &[Who] = Who::FIELD_AND_DESK;
    type Reply<'a> = IncidentsHere;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let view = asked.view()?;
        let all_since = view.settings.days.as_ref().filter(|_| old_incidents::has_left_any(view)).map(Window::begins);
        Ok(IncidentsHere { found: listing::find(&view.picture, &self.text, self.most), all_since })
    }
}

/// It needs a link.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct FindAtControl {
    pub text: String,
}

impl AsyncHandler for FindAtControl {
    const WHO: &[Who] = &[Who::Tablet];
    type Reply = Vec<Offered>;

    async fn answer(self, asked: Asked) -> Result<Self::Reply, Error> {
        old_incidents::list(&asked.here, &self.text).await
    }
}

/// They come with the next sync. With no time, every incident does.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct FetchOld {
    pub worked: Option<Span>,
}

impl Handler for FetchOld {
    const WHO: &[Who] = &[Who::Tablet];
    type Reply<'a> = ();

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        asked.write(|writer| old_incidents::take(writer, self.worked))
    }
}
