//! Forms out, and other people's files in.

use tarpline_forms::{Directory, Listing, MAX_FILE_BYTES, drill_tags, read_whole_directory};
use tarpline_station::{
    Effect, Error, Export, Preview, Station,
    files::{exports, hospital_status, sheets},
};

use super::archive;
use crate::{
    arguments::{ExportArguments, HospitalsCommand, PaperworkCommand},
    files,
    terminal::{Failure, say, tell},
};

pub fn run(command: PaperworkCommand, open: impl Fn() -> Result<Station, Failure>) -> Result<(), Failure> {
    let find = |station: &Station, name: &str| {
        archive::fetch_if_missing(station, name);
        Ok::<_, Error>(station.store().view()?.picture().find_incident(name)?.id)
    };
    match command {
        PaperworkCommand::Export(ExportArguments { incident, plan, form, format, out, hospital, blank }) => {
            let station = open()?;
            let incident = incident.map(|name| find(&station, &name)).transpose()?;
            files::write(
                &out,
                &exports::export(
                    &*station.store().view()?,
                    Export { incident, plan, form, format, hospital, blank: Some(blank) },
                )?
                .file,
            )
        }
        PaperworkCommand::Forms { incident } => {
            let station = open()?;
            let incident = find(&station, &incident)?;
            let list = exports::form_list(&*station.store().view()?, incident, None)?;
            for form in list.forms {
                let questions = Vec::from_iter(form.questions.into_iter().map(|(question, _)| question.id)).join(", ");
                say(format_args!(
                    "{}: {}{}{questions}",
                    form.id,
                    form.title,
                    if questions.is_empty() { "" } else { "; asks " }
                ))?;
            }
            say(format_args!("logs: {}", list.logs.join(", ")))
        }
        PaperworkCommand::Tags { first, count, out } => files::write(&out, &drill_tags(&first, count)?),
        PaperworkCommand::Import { incident, file, preview } => {
            let (bytes, station) = (files::read(&file, MAX_FILE_BYTES)?, open()?);
            report(sheets::import_sheet(station.store(), find(&station, &incident)?, &bytes, !preview, None)?)
        }
        PaperworkCommand::Hospitals(HospitalsCommand::Status { file, preview }) => {
            let bytes = files::read(&file, MAX_FILE_BYTES)?;
            report(hospital_status::import_have(open()?.store(), &bytes, !preview, None)?)
        }
        PaperworkCommand::Hospitals(HospitalsCommand::Read { file, json }) => {
            let Directory { listings, unused_columns, .. } = read_whole_directory(&files::read(&file, MAX_FILE_BYTES)?)
                .map_err(|error| format!("{}: {error}", file.display()))?;
            say(if json {
                serde_json::to_string(&listings)?
            } else {
                Vec::from_iter(listings.iter().map(line)).join("\n")
            })?;
            if !unused_columns.is_empty() {
                tell(format_args!("Columns not used: {}.", unused_columns.join(", ").replace(char::is_control, "?")));
            }
            let doubts = Vec::from_iter(listings.into_iter().flat_map(|listing| listing.doubts));
            if doubts.is_empty() {
                Ok(())
            } else {
                Err(format!("some values were left out:\n{}", doubts.join("\n")).into())
            }
        }
    }
}

fn line(listing: &Listing) -> String {
    let parts = [
        listing.lat.zip(listing.lon).map(|(lat, lon)| format!("{lat}, {lon}")),
        listing.trauma_level.map(|level| format!("trauma level {level}")),
        listing.pediatric_trauma_level.map(|level| format!("pediatric trauma level {level}")),
        listing.helipad.map(|has| if has { "helipad" } else { "no helipad" }.to_owned()),
        listing.open.map(|is_open| if is_open { "open" } else { "closed" }.to_owned()),
    ];
    Vec::from_iter([listing.name.clone()].into_iter().chain(parts.into_iter().flatten()))
        .join("; ")
        .replace(char::is_control, "?")
}

fn report(Preview { verdicts, summary }: Preview) -> Result<(), Failure> {
    let lines = verdicts.iter().map(|verdict| format!("{}: {}", verdict.place, verdict.text)).chain([summary]);
    lines.map(|line| line.replace(char::is_control, "?")).try_for_each(say)?;
    let mut faulty = verdicts.iter().filter(|verdict| matches!(verdict.effect, Effect::Faulty | Effect::Doubtful));
    faulty
        .next()
        .map_or(Ok(()), |first| Err(format!("{}: {}", first.place, first.text).replace(char::is_control, "?").into()))
}
