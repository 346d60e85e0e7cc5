//! The web server: a Control Facility, or a field station shown in a browser.

pub mod accounts;
mod attempts;
mod callouts;
mod certificate;
mod invitations;
mod routes;
mod server;
mod sessions;
mod site;
mod start;

pub use site::{Failure, Site};
pub use start::{control, field};
