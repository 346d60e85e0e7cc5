//! Dispatch, command, requests, the larger disaster, the critique and readiness.

mod critique;
mod disaster;
mod dispatch;
mod levels;
mod readiness;
mod requests;
