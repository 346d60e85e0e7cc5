//! A line that loses, repeats and cuts what it carries, while the work at each end goes on.

use std::{sync::Mutex, time::Duration};

use fastrand::Rng;
use tarpline_domain::StationId;
use tarpline_station::{Error, links::listener::tablet_routes};
use tarpline_sync::{
    Line, LinkError,
    wire::{self, Answer, Call, Exchange},
};

use super::World;

#[derive(Clone, Copy)]
pub struct Faults {
    /// For each request, and for each reply.
    pub percent: u8,
    pub cut_after_calls: usize,
}

impl Faults {
    pub const NONE: Self = Self { percent: 0, cut_after_calls: usize::MAX };

    pub fn any(random: &mut Rng) -> Self {
        let cut_after_calls = if random.u8(..4) == 0 { random.usize(1..5) } else { usize::MAX };
        Self { percent: [0, 0, 10, 30][random.usize(..4)], cut_after_calls }
    }
}

pub struct Late {
    pub caller: StationId,
    pub to: usize,
    pub path: &'static str,
    pub body: Vec<u8>,
}

pub struct BadLine<'a> {
    world: &'a World,
    from: usize,
    to: usize,
    faults: Faults,
    /// With the calls made so far.
    state: Mutex<(Rng, usize)>,
}

impl<'a> BadLine<'a> {
    pub(super) fn new(world: &'a World, from: usize, to: usize, faults: Faults, seed: u64) -> Self {
        Self { world, from, to, faults, state: Mutex::new((Rng::with_seed(seed), 0)) }
    }

    fn befalls(&self, what: &'static str) -> bool {
        let does = self.state.lock().unwrap().0.u8(..100) < self.faults.percent;
        if does {
            self.world.note(what, (self.from, self.to));
        }
        does
    }

    async fn deliver(&self, path: &str, body: &[u8]) -> Result<Vec<u8>, LinkError> {
        let (caller, station) = (self.world.sites[self.from].id, self.world.sites[self.to].station());
        tablet_routes::answer_call(station.links(), caller, None, path, body).await.map_err(|error| match error {
            Error::Link(error) => error,
            Error::Journal(_) | Error::Interrupted => panic!("{error}"),
            error => LinkError::Refused(error.to_string()),
        })
    }
}

impl Line for BadLine<'_> {
    fn station(&self) -> StationId {
        self.world.sites[self.to].id
    }

    async fn send(&self, path: &'static str, body: Vec<u8>, _: Duration) -> Result<Vec<u8>, LinkError> {
        let lost = || Err(LinkError::Unreachable("lost".to_owned()));
        let calls = {
            let calls = &mut self.state.lock().unwrap().1;
            std::mem::replace(calls, *calls + 1)
        };
        assert!(calls < 2_000, "a sync does not end");
        if calls >= self.faults.cut_after_calls || self.befalls("lost requests") {
            return lost();
        }
        if self.befalls("repeated requests") {
            self.deliver(path, &body).await?;
            self.world.late.lock().unwrap().push(Late {
                caller: self.world.sites[self.from].id,
                to: self.to,
                path,
                body: body.clone(),
            });
        }
        if self.befalls("cut requests") {
            assert!(self.deliver(path, &body[..body.len() / 2]).await.is_err(), "half a request was answered");
            return lost();
        }
        let mut reply = self.deliver(path, &body).await?;
        if path == Exchange::PATH && wire::unpack::<Answer>(&reply).is_ok_and(|answer| answer.pause.is_some()) {
            self.world.count("answers that asked for a pause");
        }
        if self.befalls("writes during a sync") {
            let site = if calls % 2 == 0 { self.from } else { self.to };
            self.world.write_a_note(site);
        }
        if self.befalls("cut replies") {
            reply.truncate(reply.len() / 2);
        }
        if self.befalls("lost replies") { lost() } else { Ok(reply) }
    }
}
