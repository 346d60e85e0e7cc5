//! Playing the other parts of a drill.

use std::time::Duration;

use tarpline_domain::{DrillPart, IncidentId, Order, drill::parts};

use crate::{
    error::Error,
    store::{Store, commands, view::View, writer::Writer},
    threads::blocking,
};

const PACE: Duration = Duration::from_secs(2);
/// How many turns a patient stays on a tarp, or on the road.
const DWELL_TURNS: u32 = 5;

/// One turn of every part that no person has. `pace` is the time between turns.
pub fn play(store: &Store, incident: IncidentId, pace: Duration) -> Result<(), Error> {
    // From a view, since it may run the solver.
    let orders = next_orders(&*store.view()?, incident, pace)?;
    orders.into_iter().try_for_each(|order| store.write(|writer| carry_out(writer, order)))
}

pub(crate) fn next_orders(view: &View, incident: IncidentId, pace: Duration) -> Result<Vec<Order>, Error> {
    let dwell = u64::try_from((pace * DWELL_TURNS).as_millis()).unwrap_or(u64::MAX);
    let moves =
        tarpline_domain::drill::play::moves(&view.picture, view.incident(incident)?, view.now(), dwell).into_iter();
    let order = |(part, command): (DrillPart, _)| Order {
        incident: Some(incident.to_string()),
        by: Some(part.player()),
        ..Order::new(command)
    };
    Ok(moves.map(order).collect())
}

pub(crate) fn carry_out(writer: &mut Writer, order: Order) -> Result<(), Error> {
    match commands::act(writer, order, None) {
        // A person has got there first.
        Ok(_) | Err(Error::Refused(_)) => Ok(()),
        Err(error) => Err(error),
    }
}

/// A drill waits while its tablet is at work on anything else.
fn drill_in_hand(store: &Store) -> Option<IncidentId> {
    let view = store.view().ok()?;
    let incident = view.picture.incident(*store.in_hand().first()?)?;
    parts::is_playing(&view.picture, incident, view.id()).then_some(incident.id)
}

pub(crate) async fn keep_drills(store: &Store) {
    loop {
        // Not woken by changes, since coming back to a drill changes nothing.
        tokio::time::sleep(PACE).await;
        if let Some(drill) = drill_in_hand(store) {
            let store = store.clone();
            if let Err(error) = blocking(move || play(&store, drill, PACE)).await {
                tracing::warn!(%error, "a drill's turn was not saved");
            }
        }
    }
}
