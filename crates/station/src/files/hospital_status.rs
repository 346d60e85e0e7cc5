//! Taking in hospitals' status, beds and capacity from EDXL-HAVE.

use tarpline_domain::{
    Command, Hospital, HospitalName, HospitalStatus, IncidentId, Order, Timestamp,
    archive::listing,
    counted,
    hospital::{capacity, network, notices},
};
use tarpline_forms::{HaveReport, read_have};

use super::{
    preview::{self, News, Preview},
    typed_times,
};
use crate::{
    error::Error,
    store::{Store, view::View},
};

fn news_of_hospital(view: &View, report: HaveReport) -> Result<News, Error> {
    if report.is_exercise {
        return Err(Error::Faulty(
            "the message is marked as a test or a drill, so it changes no real hospital's status".to_owned(),
        ));
    }
    let (Hospital { name: hospital, .. }, plan) =
        notices::any_hospital(&view.picture, &report.name, &view.context([0; 16], None))?;
    let updated = report.updated.ok_or_else(|| Error::Faulty("it has no LastUpdateTime".to_owned()))?;
    let at = typed_times::read_recent_time(&updated, plan.time_zone.as_deref(), view.now()).map_err(Error::Faulty)?;
    let is_newer = |held: Option<Timestamp>| network::is_newer(at, held, view.now());
    let mut news = News { orders: Vec::new(), words: Vec::new(), doubts: Vec::new() };
    let mut take = |what: String, is_newer: bool, incident: Option<IncidentId>, commands: Vec<Command>| {
        let order =
            |command| Order { incident: incident.map(|id| id.to_string()), at: Some(at), ..Order::new(command) };
        news.orders.extend(commands.into_iter().filter(|_| is_newer).map(order));
        news.words.push(if is_newer { what } else { format!("{what} is no newer than what is held") });
    };

    if let Some(state) = report.state {
        let before = network::status_of(&view.picture, HospitalName::of(&hospital));
        let decontamination =
            report.decontamination.or(before.as_ref().map(|before| before.decontamination)).unwrap_or(false);
        let status = HospitalStatus {
            state,
            decontamination,
            surgeon: before.as_ref().and_then(|before| before.surgeon.clone()),
            comment: report.reason,
        };
        take(
            format!("status {}", state.word()),
            network::is_newer_status(&view.picture, HospitalName::of(&hospital), state, at, view.now()),
            None,
            vec![Command::ReportStatus { hospital: hospital.clone(), status }],
        );
    }
    if !report.beds.is_empty() {
        // Beds are shown as the answers to a poll.
        let poll = network::bed_poll(&view.picture);
        let opening = poll.is_none().then(|| Command::PollBeds { hospitals: vec![hospital.clone()] });
        let held = poll
            .and_then(|poll| poll.snapshot.into_iter().find(|(name, ..)| HospitalName::of(name).is(&hospital)))
            .map(|(_, at, _)| at);
        let what = counted(report.beds.len(), "count of beds", "counts of beds");
        take(
            what,
            is_newer(held),
            None,
            opening
                .into_iter()
                .chain([Command::ReportBeds { hospital: hospital.clone(), beds: report.beds }])
                .collect(),
        );
    }
    let mut open = listing::open(&view.picture).into_iter().filter(|incident| !incident.drill);
    let room = open.find_map(|incident| {
        let rooms = capacity::hospitals(&view.picture, incident);
        Some((incident, rooms.into_iter().find(|room| room.hospital.id().is(&hospital))?))
    });
    match (report.capacity, room) {
        (Some(_), Some((incident, _))) if !capacity::is_of_the_day(&view.picture, incident, at) => {
            news.words.push("its capacity is not taken: it is from another day".to_owned());
        }
        (Some(capacity), Some((incident, room))) => {
            let command = Command::ReportCapacity {
                hospital,
                immediate: capacity.immediate,
                delayed: capacity.delayed,
                minor: capacity.minor,
            };
            take(format!("capacity {capacity}"), is_newer(room.reported_at), Some(incident.id), vec![command]);
        }
        (Some(_), None) => news.words.push("its capacity is not taken: no open incident uses it".to_owned()),
        (None, _) => {}
    }
    news.words.extend(report.doubts);
    news.words.extend(news.words.is_empty().then(|| "it gives no status, beds or capacity".to_owned()));
    Ok(news)
}

/// This blocks.
pub fn import_have(store: &Store, file: &[u8], apply: bool, by: Option<String>) -> Result<Preview, Error> {
    let verdicts = read_have(file)?.into_iter().map(|report| {
        store.write(|writer| {
            if !writer.view().is_control() {
                return Err(Error::Cannot("hospital status is taken in at the Control Facility"));
            }
            let place = format!("{:.120}", report.name);
            preview::settle(writer, place, news_of_hospital(writer.view(), report), apply, &by)
        })
    });
    Ok(Preview::of(verdicts.collect::<Result<_, _>>()?, apply, None))
}
