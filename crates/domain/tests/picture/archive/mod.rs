//! What is archived answers as it did in memory, and is read only when it is needed.

mod reading;
mod windows;
