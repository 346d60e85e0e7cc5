//! The kinds of call that the scene makes by voice.

use crate::vocabulary::vocabulary;

vocabulary!(
    /// The calls to the Control Facility.
    Call, "a call" {
        Notification = "notification" => "First notification",
        TriageComplete = "triage_complete" => "Triage complete",
        Request = "request" => "Request",
        Departure = "departure" => "Departure",
        AllClear = "all_clear" => "All clear",
    }
);

impl Call {
    pub(crate) fn as_advised(self) -> String {
        format!("Control advised: {}", self.word().to_lowercase())
    }
}
