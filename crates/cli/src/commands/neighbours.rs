//! `tarpline neighbor`: links with other Control Facilities.

use tarpline_domain::{Command, Order, stations::neighbours};
use tarpline_station::{
    Error, Station,
    links::{self, enrollment, status},
    store::commands,
};

use crate::{
    arguments::NeighbourCommand,
    terminal::{Failure, block_on, say},
};

pub fn manage(command: NeighbourCommand, station: &Station) -> Result<(), Failure> {
    match command {
        NeighbourCommand::List => station.links().read(status::neighbours_in_touch)?.into_iter().try_for_each(|one| {
            let state = match (one.neighbour.unlinked, one.in_touch) {
                (true, _) => "unlinked",
                (_, true) => "in touch",
                _ => "not heard lately",
            };
            let line = format!("{}: {}; {state}", one.neighbour.name, one.neighbour.address);
            say(format_args!("{}; id {}", line.replace(char::is_control, "?"), one.neighbour.station))
        }),
        NeighbourCommand::Invite { url } => say(station.store().write(|writer| {
            enrollment::become_control(writer).and_then(|()| enrollment::invite_neighbour(writer, url, None))
        })?),
        NeighbourCommand::Link { code, url } => {
            let name = block_on(async {
                Ok(links::neighbours::link_neighbour(station.links(), &code.join(""), url, None).await?)
            })?;
            say(format_args!("linked with {}", name.replace(char::is_control, "?")))
        }
        NeighbourCommand::Unlink { name } => {
            station.store().write(|writer| {
                let station = neighbours::find_facility(writer.view().picture(), &name).map_err(Error::from)?;
                commands::act(writer, Order::new(Command::Revoke { station }), None)
            })?;
            say("unlinked")
        }
    }
}
