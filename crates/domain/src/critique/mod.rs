//! After an incident: the review's meeting and findings, corrective actions, and the reports that are due.

pub mod actions;
pub mod diagnoses;
pub(crate) mod diagnosis;
pub(crate) mod fact;
pub mod meeting;
pub mod reports;
