//! Writing a message from the picture.

use std::fmt::Write;

use super::{Listed, OPENING, check_sum, line_check, minute_of, totals};
use crate::{
    command::draft::{Context, Decision, Draft},
    command_post::postings,
    incident::Incident,
    log::{
        fact::Fact,
        id::{MessageId, Scope, SenderId},
    },
    patient::{Patient, details::Details},
    picture::Picture,
    review::milestones,
    time::Timestamp,
    transport::{
        destination::{Source, Stage},
        mode::Mode,
    },
};

/// A part is cut before it would pass this.
const PART_BYTES: usize = 2_000;
/// The check totals and the form's last line.
const FOOT_BYTES: usize = 150;

/// Keeps any text exactly, in one word of capitals.
fn escaped(text: &str) -> String {
    text.bytes().fold(String::new(), |mut word, byte| {
        let _ = match byte {
            b'A'..=b'Z' | b'0'..=b'9' | b'-' | b'.' => word.write_char(byte.into()),
            b' ' => word.write_char('_'),
            _ => write!(word, "%{byte:02X}"),
        };
        word
    })
}

fn value(name: &str, text: Option<impl ToString>) -> Option<String> {
    text.map(|text| format!("{name}={}", escaped(&text.to_string().to_uppercase())))
}

/// For the form's own boxes, which only people read.
fn plain(text: &str) -> String {
    let ascii = deunicode::deunicode(text).to_uppercase();
    ascii.chars().filter(|letter| letter.is_ascii_alphanumeric() || " .-".contains(*letter)).take(60).collect()
}

impl Listed {
    fn of(patient: &Patient, triaged_at: Option<Timestamp>) -> Self {
        let (going, Details { age, sex, burn, .. }) = (&patient.destination, &patient.details);
        let has_left = going.stage.has_left();
        let requested = patient.awaiting_answer && !has_left;
        // Control needs no telling of its own assignments, and the field's plan sends nobody.
        let is_news = has_left || (going.hospital_source == Some(Source::Radio) && !requested);
        Self {
            keys: patient.keys.clone(),
            category: patient.category,
            triaged_at,
            details: Details { age: *age, sex: *sex, burn: burn.filter(|burn| *burn), ..Details::default() },
            ready: patient.ready,
            requested,
            left_at: going.departed_at,
            arrived: going.stage == Stage::Arrived,
            released: going.disposition,
            unit: if has_left { going.unit.clone() } else { going.requested_unit.clone().filter(|_| requested) },
            mode: if has_left { going.mode } else { going.requested_mode.filter(|_| requested) },
            hospital: going.hospital.clone().filter(|_| is_news),
            eta_minutes: going
                .expected_at
                .zip(going.departed_at)
                .and_then(|(expected, left)| u32::try_from(expected.0.saturating_sub(left.0) / 60_000).ok()),
        }
    }

    fn line(&self, number: usize, written: Timestamp) -> String {
        let ago = |at| minute_of(written) - minute_of(at);
        let states = [("READY", self.ready), ("REQUEST", self.requested), ("ARRIVED", self.arrived)];
        let states = states.into_iter().filter(|(_, is_so)| *is_so).map(|(state, _)| format!("IS={state}"));
        let values = [
            value("CAT", self.category.map(|category| category.word())),
            value("AGO", self.triaged_at.map(ago)),
            value("AGE", self.details.age),
            value("SEX", self.details.sex.map(|sex| sex.word())),
            value("IS", self.details.burn.map(|_| "BURN")),
            value("RELEASED", self.released.map(|disposition| disposition.stored())),
            value("LEFT", self.left_at.map(ago)),
            value("UNIT", self.unit.as_ref()),
            value("BY", self.mode.filter(|mode| *mode == Mode::Air).map(Mode::word)),
            value("TO", self.hospital.as_ref()),
            value("ETA", self.eta_minutes),
        ];
        let mut words = vec![format!("PT={number}")];
        words.extend(self.keys.iter().map(|key| format!("TAG={}", escaped(key.as_str()))));
        words.extend(values.into_iter().flatten().chain(states));
        format!("{} {}\n", words.join(" "), line_check(&words))
    }
}

/// The parts, the most urgent patients first, and the entry to record with them.
pub fn write_ics213(
    picture: &Picture,
    incident: &Incident,
    context: &Context,
    now: Timestamp,
) -> (Vec<String>, Decision) {
    let message = MessageId(std::array::from_fn(|index| context.random[index]));
    let particulars = &incident.particulars;
    let about = [
        value("FROM", Some(SenderId::of(context.station))),
        value("SERIAL", Some(picture.ledger.last_tick)),
        value("CLOCK", Some(minute_of(now))),
        value("\nINCIDENT", Some(incident.id)),
        value("PLAN", Some(&incident.plan.id)),
        value("IS", incident.drill.then_some("DRILL")),
        value("\nCALLED", particulars.name.as_ref()),
        value("NATURE", particulars.nature.map(|nature| nature.word())),
        value("ZONE", particulars.zone.as_ref()),
        value("LAT", particulars.lat.map(|degrees| format!("{degrees:.4}"))),
        value("LON", particulars.lon.map(|degrees| format!("{degrees:.4}"))),
    ];
    let merged =
        incident.members.iter().filter(|member| **member != incident.id).map(|member| value("\nWITH", Some(member)));
    let about = Vec::from_iter(about.into_iter().chain(merged).flatten()).join(" ").replace(" \n", "\n");
    let written = chrono::DateTime::from_timestamp_millis(now.0).unwrap_or_default().naive_utc();
    let everyone = incident.by_priority();
    let form = |part: usize, parts: usize| {
        format!(
            "GENERAL MESSAGE (ICS 213)\n1. INCIDENT NAME: {}{}\n2. TO: {}\n3. FROM: {}\n\
             4. SUBJECT: LIST OF {} PATIENTS, PART {part} OF {parts}\n5. DATE: {}\n6. TIME: {} UTC\n7. MESSAGE:\n",
            if incident.drill { "DRILL " } else { "" },
            plain(incident.name()),
            plain(&postings::controller(picture, incident)),
            plain(&picture.station_name(context.station)),
            everyone.len(),
            written.date(),
            written.time().to_string().chars().take(5).collect::<String>(),
        )
    };
    let head = |part: usize, parts: usize| {
        format!("{OPENING} NUMBER={} PART={part} OF={parts}\n{about}\n", message.to_string().to_uppercase())
    };

    let room = PART_BYTES.saturating_sub(form(99, 99).len() + head(99, 99).len() + FOOT_BYTES);
    let mut bodies: Vec<(Vec<Listed>, String)> = vec![Default::default()];
    for (place, patient) in everyone.iter().enumerate() {
        let listed = Listed::of(patient, milestones::milestones(picture, patient).triaged_at);
        let line = listed.line(place + 1, now);
        match bodies.last_mut().filter(|(_, lines)| lines.is_empty() || lines.len() + line.len() <= room) {
            Some((patients, lines)) => {
                patients.push(listed);
                lines.push_str(&line);
            }
            None => bodies.push((vec![listed], line)),
        }
    }
    let parts = bodies.iter().zip(1..).map(|((patients, lines), part)| {
        let text = format!("{}{lines}TOTALS {}\n", head(part, bodies.len()), totals(patients).join(" "));
        let words: Vec<&str> = text.split_whitespace().collect();
        let (form, count, sum) = (form(part, bodies.len()), words.len(), check_sum(&words));
        format!("{form}{text}WORDS={count} SUM={sum:08X}\n8. APPROVED BY:\n")
    });
    let draft = Draft::new(Scope::Incident(incident.id), Fact::RadioWritten { message }, picture.heads_in(incident));
    (parts.collect(), Decision { incident: Some(incident.id), drafts: vec![draft] })
}
