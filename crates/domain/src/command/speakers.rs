//! What those with a narrower part may order: a hospital, dispatch, and the coordinators above it.

use super::table::Command;
use crate::command_post::position::Posting;

impl Command {
    /// The hospital that this speaks for, if it is something that a receiving hospital may do.
    pub fn speaks_for(&self) -> Option<&str> {
        match self {
            Self::ReportCapacity { hospital, .. }
            | Self::ReportTeams { hospital, .. }
            | Self::ReportStatus { hospital, .. }
            | Self::ReportBeds { hospital, .. }
            | Self::Acknowledge { hospital, .. }
            | Self::Receive { hospital, .. }
            | Self::ReceiveEach { hospital, .. }
            | Self::RequestTransfer { hospital, .. }
            | Self::Transfer { hospital, .. }
            | Self::AssessDamage { hospital, .. }
            | Self::Evacuate { hospital, .. }
            | Self::CallOffEvacuation { hospital }
            | Self::ListEvacuee { hospital, .. }
            | Self::Diagnose { hospital, .. }
            | Self::AtHospital { hospital, .. } => Some(hospital),
            Self::Answer { hospital, .. }
            | Self::ReceiveMessages { hospital, .. }
            | Self::AskResource { hospital, .. }
            | Self::ReceiveRequest { hospital, .. }
            | Self::WithdrawRequest { hospital, .. }
            | Self::SendReport { hospital, .. }
            | Self::NameLiaison { hospital, .. }
            | Self::ReadLicense { hospital, .. }
            | Self::GiveAge { hospital, .. }
            | Self::MarkFeature { hospital, .. }
            | Self::Flag { hospital, .. }
            | Self::WithdrawPhoto { hospital, .. }
            | Self::Message { from: hospital, .. } => hospital.as_deref(),
            _ => None,
        }
    }

    /// Dispatch posts channels, and places that it hears by radio. Who gives destinations is not its to say.
    pub fn is_dispatchs(&self) -> bool {
        match self {
            Self::Post { kind, .. } => *kind != Posting::Contact,
            Self::AnswerRequest { step, .. } => *step == 0,
            Self::TakeCall { .. } | Self::CancelCall {} | Self::Notify { .. } => true,
            other => matches!(other, Self::SendUnits { .. } | Self::CancelUnit { .. } | Self::MoveUp { .. }),
        }
    }

    /// The EMS agency's, the MHOAC's or the region's.
    pub fn is_coordinators(&self) -> bool {
        match self {
            Self::AnswerRequest { step, .. } => *step > 0,
            Self::PollDamage { .. } | Self::OpenSite { .. } | Self::CloseSite { .. } | Self::Notify { .. } => true,
            other => matches!(other, Self::GiveNotice { .. } | Self::LiftNotice { .. }),
        }
    }
}
