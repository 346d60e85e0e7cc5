//! The scene's own work.

mod care;
mod command_post;
mod counties;
mod drills;
mod guide;
mod incidents;
mod triage;
mod typed_times;
