//! The scene's own work.

mod boards;
mod care;
mod command_post;
mod corrections;
mod counties;
mod drills;
mod guide;
mod incidents;
mod patient_page;
mod triage;
mod typed_times;
