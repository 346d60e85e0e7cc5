//! `tarpline show`: the picture as JSON, or as tables.

use chrono::{Local, TimeZone};

use serde::Serialize;
use tarpline_domain::{
    Category, CommandPost, Counts, Incident, Message, Patient, PerTarp, Picture, Proposal, Reader, Reconciliation,
    Scene, Stage, Status, Summary, Timestamp, Transport, archive::listing, command_post::board, hospital::capacity,
    incident::reconciliation, incident::scene, message::thread, proposal, transport::trips,
};

use crate::terminal::Failure;

/// Holds nothing that is special to one station, so two that are level print the same.
#[derive(Serialize)]
struct Shown<'a> {
    #[serde(flatten)]
    scene: Scene,
    patients: Vec<ShownPatient<'a>>,
    #[serde(flatten)]
    transport: Transport,
    #[serde(flatten)]
    command_post: CommandPost,
    reconciliation: Reconciliation,
    messages: Vec<ShownMessage>,
    unreadable: u32,
}

#[derive(Serialize)]
struct ShownMessage {
    at: Timestamp,
    from: String,
    to: String,
    by: String,
    text: String,
    delivered: bool,
    read: bool,
}

impl ShownMessage {
    fn of(Message { at, from, to, by, text, delivered_at, read_by, .. }: Message) -> Self {
        Self { at, from, to, by, text, delivered: delivered_at.is_some(), read: !read_by.is_empty() }
    }
}

#[derive(Serialize)]
struct ShownPatient<'a> {
    #[serde(flatten)]
    patient: &'a Patient,
    /// Null for an age that is not known. The patient's own form leaves it out.
    #[serde(skip_serializing_if = "Option::is_none")]
    age: Option<()>,
}

impl<'a> ShownPatient<'a> {
    fn of(patient: &'a Patient) -> Self {
        Self { patient, age: patient.details.age.is_none().then_some(()) }
    }
}

pub fn picture(picture: &Picture, incident: Option<&str>, json: bool) -> Result<String, Failure> {
    let Some(name) = incident else {
        let incidents = listing::summaries(picture);
        return Ok(if json { serde_json::to_string(&incidents)? } else { list(&incidents) });
    };
    let incident = picture.find_incident(name)?;
    let shown = Shown {
        scene: scene::scene(picture, incident),
        patients: incident.in_sequence().into_iter().map(ShownPatient::of).collect(),
        transport: trips::transport(picture, incident),
        command_post: board::command_post(picture, incident),
        reconciliation: reconciliation::reconciliation(picture, incident),
        messages: thread::messages(picture, incident, Reader::Desk).into_iter().map(ShownMessage::of).collect(),
        unreadable: picture.unreadable(),
    };
    Ok(if json { serde_json::to_string(&shown)? } else { tables(incident, &shown) })
}

pub fn suggestions(picture: &Picture, incident: &str, json: bool) -> Result<String, Failure> {
    let incident = picture.find_incident(incident)?;
    let mut proposed = proposal::propose(picture, incident)?;
    // Those who left with no destination are placed too, so that their room is kept, but they are not on scene.
    let rooms = capacity::hospitals(picture, incident);
    let has_none =
        |one: &Patient| !rooms.iter().any(|room| !room.is_closed && one.destination.is_bound_for(room.hospital.id()));
    proposed
        .proposals
        .retain(|proposal| incident.patient(&proposal.patient).is_some_and(|one| one.transportable && has_none(one)));
    if json {
        return Ok(serde_json::to_string(&proposed.proposals)?);
    }
    let row = |proposal: &Proposal| {
        [or_dash(proposal.tags.last()), or_dash(proposal.hospital.as_ref()), proposal.reasons.join("; ")]
    };
    let table = table(["Tag", "Hospital", "Why"], proposed.proposals.iter().map(row))
        .unwrap_or_else(|| "Nobody needs a destination.".to_owned());
    let shortage =
        proposed.shortage.map(|shortage| format!("\n\n{shortage} {}.", printable(&proposed.ways_out.join(". "))));
    Ok(table + &shortage.unwrap_or_default())
}

pub fn list(incidents: &[Summary]) -> String {
    let row = |incident: &Summary| {
        [incident.incident.clone(), status_of(incident), incident.total.to_string(), incident.id.to_string()]
    };
    table(["Incident", "Status", "Patients", "Id"], incidents.iter().map(row))
        .unwrap_or_else(|| "No incidents yet.".to_owned())
}

fn status_of(incident: &Summary) -> String {
    let status = if incident.status == Status::Open { "open" } else { "closed" };
    format!("{status}{}", if incident.drill { ", DRILL" } else { "" })
}

fn tables(incident: &Incident, Shown { scene, patients, transport, messages, unreadable, .. }: &Shown) -> String {
    let Counts { immediate, delayed, minor, deceased, not_assessed } = scene.summary.counts;
    let heading = format!(
        "{} ({}; plan {})\nImmediate {immediate}, Delayed {delayed}, Minor {minor}, Deceased {deceased}, Not assessed {not_assessed}",
        printable(&scene.summary.incident),
        status_of(&scene.summary),
        printable(&scene.summary.plan),
    );
    let three = |figures: PerTarp| format!("{}/{}/{}", figures.immediate, figures.delayed, figures.minor);
    let head_count = scene.tarps.head_count.as_ref().map(|count| {
        let (counted, tagged, difference) = (three(count.counted), three(scene.tarps.tagged), three(count.difference));
        let (at, gone) = (clock(count.at), three(count.gone_since));
        format!("Head count at {at} (I/D/M): {counted}; tagged {tagged}; gone since {gone}; difference {difference}")
    });
    let patients = table(
        ["Tag", "Radio", "Category", "Age", "Sex", "Injury", "Where", "Hospital", "Unit"],
        patients.iter().map(|one| patient(one.patient)),
    );
    let trips = transport.trips.iter().map(|trip| {
        let aboard: Vec<&str> =
            trip.patients.iter().filter_map(|id| incident.patient(id)).map(|patient| patient.label.as_str()).collect();
        [
            clock(trip.departed_at),
            trip.unit.clone(),
            or_dash(trip.hospital.as_ref()),
            or_dash(trip.eta_minutes),
            aboard.join(", "),
        ]
    });
    let known = scene.hospitals.iter().filter(|room| room.remaining.is_some() || room.sent != PerTarp::default());
    let hospitals = known.map(|room| {
        let reported =
            room.reported_at.map_or(if room.reported.is_some() { "preset" } else { "no report" }.to_owned(), clock);
        let left = if room.is_closed { "closed".to_owned() } else { or_dash(room.remaining.map(three)) };
        [room.hospital.name.clone(), left, three(room.sent), reported]
    });
    let messages = messages.iter().map(|message| {
        let state = if message.read {
            "read"
        } else if message.delivered {
            "delivered"
        } else {
            "not delivered"
        };
        [clock(message.at), message.from.clone(), message.to.clone(), state.to_owned(), message.text.clone()]
    });
    let sections = [
        Some(heading),
        head_count,
        patients,
        table(["Left", "Unit", "Hospital", "ETA min", "Patients"], trips),
        table(["Hospital", "Room I/D/M", "Sent I/D/M", "Reported"], hospitals),
        table(["Sent", "From", "To", "State", "Message"], messages),
        table(["Alerts"], scene.alerts.iter().chain(&scene.reminders).map(|alert| [alert.text.clone()])),
        (*unreadable > 0).then(|| format!("Records that need a newer Tarpline, kept but not shown: {unreadable}")),
    ];
    sections.into_iter().flatten().collect::<Vec<_>>().join("\n\n")
}

fn patient(patient: &Patient) -> [String; 9] {
    let place = match patient.destination.stage {
        Stage::OnScene => patient.area.map_or("on scene".to_owned(), |area| area.place()),
        Stage::Departed => "departed".to_owned(),
        Stage::Arrived => "arrived".to_owned(),
        Stage::Released => "released".to_owned(),
    };
    [
        or_dash(patient.tags.last()),
        patient.label.clone(),
        patient.category.map_or("Not assessed", Category::word).to_owned(),
        or_dash(patient.details.age),
        or_dash(patient.details.sex.map(|sex| sex.word())),
        or_dash(patient.details.injury.as_ref().map(|injury| injury.chars().take(40).collect::<String>())),
        place,
        or_dash(patient.destination.hospital.as_deref().or(patient.awaiting_answer.then_some("(requested)"))),
        or_dash(patient.destination.unit.as_ref()),
    ]
}

fn or_dash(value: Option<impl ToString>) -> String {
    value.map_or("-".to_owned(), |value| value.to_string())
}

fn clock(time: Timestamp) -> String {
    or_dash(Local.timestamp_millis_opt(time.0).single().map(|time| time.format("%H:%M")))
}

/// Text from another station must not steer this terminal.
fn printable(text: &str) -> String {
    text.chars().map(|letter| if letter.is_control() { '?' } else { letter }).collect()
}

/// None when there are no rows.
fn table<const N: usize>(headings: [&str; N], rows: impl Iterator<Item = [String; N]>) -> Option<String> {
    let rows: Vec<[String; N]> =
        std::iter::once(headings.map(str::to_owned)).chain(rows.map(|row| row.map(|cell| printable(&cell)))).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(60);
    let widths: [usize; N] = std::array::from_fn(width);
    let line = |row: &[String; N]| {
        let cells: Vec<String> = row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}")).collect();
        cells.join("  ").trim_end().to_owned()
    };
    (rows.len() > 1).then(|| rows.iter().map(line).collect::<Vec<_>>().join("\n"))
}
