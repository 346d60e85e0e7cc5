//! A way to one other station, whose key it has proved.

use std::time::Duration;

use tarpline_domain::StationId;

use crate::{
    LinkError,
    wire::{self, Call},
};

pub trait Line: Sync {
    fn station(&self) -> StationId;

    fn send(
        &self,
        path: &'static str,
        body: Vec<u8>,
        timeout: Duration,
    ) -> impl Future<Output = Result<Vec<u8>, LinkError>> + Send;

    fn call<C: Call>(&self, call: &C, timeout: Duration) -> impl Future<Output = Result<C::Reply, LinkError>> + Send {
        let body = wire::pack(call);
        async move { Ok(wire::unpack(&self.send(C::PATH, body?, timeout).await?)?) }
    }
}
