//! Short messages between the scene's positions, the desk and a hospital.

pub(crate) mod correspondent;
pub(crate) mod sending;
pub mod thread;
