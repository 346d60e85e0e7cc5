//! Whether a release stands. It ends care, so it stands only if it knew of all the care that there was.

use crate::{
    log::{event::Event, patient_fact::PatientFact},
    patient::{
        chart::{Chart, Doubt},
        dispute::AlertCause,
    },
    treatment::care::{Disposition, Treatment},
    triage::category::Category,
};

pub(crate) struct Release<'a> {
    pub disposition: Disposition,
    pub event: &'a Event,
    /// Care at the scene that it did not know of, and which keeps the patient there.
    pub unseen: Vec<&'a Event>,
}

fn is_care(fact: &PatientFact) -> bool {
    matches!(
        fact,
        PatientFact::Triaged(_)
            | PatientFact::Moved(_)
            | PatientFact::Requested { .. }
            | PatientFact::Loaded { .. }
            | PatientFact::Treated { treatment: Treatment::Tourniquet, .. }
    )
}

/// None for someone who has been cared for since their release, and so has come back.
pub(crate) fn release<'a>(chart: &Chart<'a>) -> Option<Release<'a>> {
    let mut releases =
        chart.unreplaced(
            |fact| if let PatientFact::Released { disposition, .. } = fact { Some(*disposition) } else { None },
        );
    let all = Vec::from_iter(releases.iter().map(|(_, release)| *release));
    releases.retain(|(_, release)| !chart.those(is_care).any(|care| chart.replaces(care, release)));
    let (disposition, event) = releases.pop()?;
    let is_urgent = |care: &Event| {
        chart.categories().iter().any(|(category, own)| own.id == care.id && *category < Category::Minor)
    };
    let is_unseen = |care: &&Event| {
        // Paper that is typed up afterward is only history, unless it shows a need.
        !all.iter().any(|release| chart.replaces(release, care)) && (!chart.knew(care, event) || is_urgent(care))
    };
    // A crew writes these up after a release too, so they count only in a race.
    let tends = |fact: &PatientFact| matches!(fact, PatientFact::Vitals(_) | PatientFact::Treated { .. });
    let has_raced = |care: &&Event| all.iter().all(|release| chart.raced(release, care));
    let tending = chart.those(tends).filter(has_raced);
    // A destination tells of a request, which may have gone by radio.
    let was_asked = chart.those(|fact| matches!(fact, PatientFact::Requested { .. })).next().is_some();
    let answers = chart.those(|fact| !was_asked && matches!(fact, PatientFact::Assigned { .. })).filter(has_raced);
    Some(Release {
        disposition,
        event,
        unseen: tending.chain(answers).chain(chart.those(is_care).filter(is_unseen)).collect(),
    })
}

impl<'a> Release<'a> {
    pub fn doubt(&self, chart: &Chart<'a>) -> Option<Doubt> {
        chart.doubt(AlertCause::ReleaseRaced, [self.event, *self.unseen.last()?])
    }
}
