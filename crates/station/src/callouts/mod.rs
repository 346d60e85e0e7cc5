//! Email and webhooks, which reach people who are away from the page. This decides what goes and keeps it until it has;
//! the server does the sending.

pub mod letter;
pub mod outbox;
pub mod setup;
