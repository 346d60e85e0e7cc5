//! Playing the other parts of a drill.

use std::time::Duration;

use tarpline_domain::{IncidentId, Order};

use crate::{Error, Records, Station};

const PACE: Duration = Duration::from_secs(2);
/// How many turns a patient stays on a tarp, or on the road.
const DWELL_TURNS: u32 = 5;

impl Records {
    /// One turn of every part that no person has. `pace` is the time between turns.
    pub fn play(&mut self, incident: IncidentId, pace: Duration) -> Result<(), Error> {
        let dwell = u64::try_from((pace * DWELL_TURNS).as_millis()).unwrap_or(u64::MAX);
        for (part, command) in self.picture.moves(self.incident(incident)?, self.now(), dwell) {
            let order = Order { incident: Some(incident.to_string()), by: Some(part.player()), ..Order::new(command) };
            match self.act(order, None) {
                // A person has got there first.
                Ok(_) | Err(Error::Refused(_)) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    /// A drill waits while its tablet is at work on anything else.
    fn drill_in_hand(&self) -> Option<IncidentId> {
        let incident = self.picture.incident(*self.focus.first()?)?;
        self.picture.is_playing(incident, self.id()).then_some(incident.id)
    }
}

impl Station {
    pub(crate) async fn keep_drills(&self) {
        loop {
            // Not woken by changes, since coming back to a drill changes nothing.
            tokio::time::sleep(PACE).await;
            if self.glance(Records::drill_in_hand).await.is_ok_and(|drill| drill.is_some()) {
                let turn = self.work(|records| records.drill_in_hand().map_or(Ok(()), |id| records.play(id, PACE)));
                if let Err(error) = turn.await {
                    tracing::warn!(%error, "a drill's turn was not saved");
                }
            }
        }
    }
}
