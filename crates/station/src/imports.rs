//! Other people's files: a typed-up tracking sheet, an EDXL-HAVE message, and hospitals from a directory.
//! The first two can be previewed, and taking either twice changes nothing.

use serde::Serialize;
use tarpline_domain::{Command, Hospital, HospitalStatus, IncidentId, Order, PaperLine, Timestamp, counted};
use tarpline_forms::{Clock, HaveReport, read_have, read_tracking_sheet};
use ts_rs::TS;

use crate::{Error, Records, Station};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Effect {
    Adds,
    Nothing,
    Faulty,
}

/// What becomes of one row, or one hospital.
#[derive(Serialize, TS)]
pub struct Verdict {
    pub place: String,
    pub effect: Effect,
    pub text: String,
}

#[derive(Serialize, TS)]
pub struct Preview {
    pub verdicts: Vec<Verdict>,
    pub summary: String,
}

/// What to record, and how to say so.
struct News {
    orders: Vec<Order>,
    words: Vec<String>,
}

impl Preview {
    fn of(verdicts: Vec<Verdict>, is_applied: bool, note: Option<String>) -> Self {
        let count = |effect| verdicts.iter().filter(|verdict| verdict.effect == effect).count();
        let (adds, same, faulty) = (count(Effect::Adds), count(Effect::Nothing), count(Effect::Faulty));
        let taken = if is_applied { "taken in" } else { "to take in" };
        let summary = format!(
            "{adds} {taken}, {same} with nothing new, {faulty} faulty and left out.{}",
            note.unwrap_or_default()
        );
        Self { verdicts, summary }
    }
}

impl Records {
    /// For times that people type: of the incident named, or else of the day now ending under `plan`.
    pub fn read_time(&self, text: &str, incident: Option<&str>, plan: Option<&str>) -> Result<Timestamp, String> {
        if let Some(exact) = Clock::read_exact(text) {
            return Ok(exact);
        }
        let known = incident.filter(|_| plan.is_none()).and_then(|name| self.picture.find_incident(name).ok());
        let clock = known.map(|incident| Clock::new(&incident.plan, self.picture.times(incident).span.0));
        let clock = clock.unwrap_or_else(|| {
            Clock::of_last_day(&plan.and_then(|id| self.plan(id).ok()).unwrap_or_default(), self.now())
        });
        clock.read(text, None, self.now())
    }

    fn settle(
        &mut self,
        place: String,
        news: Result<News, Error>,
        apply: bool,
        by: &Option<String>,
    ) -> Result<Verdict, Error> {
        let outcome = news.and_then(|News { orders, words }| {
            let effect = if orders.is_empty() { Effect::Nothing } else { Effect::Adds };
            orders.into_iter().filter(|_| apply).try_for_each(|order| self.act(order, by.clone()).map(drop))?;
            Ok((effect, words.join("; ")))
        });
        match outcome {
            Ok((effect, text)) => Ok(Verdict { place, effect, text }),
            Err(error @ (Error::Refused(_) | Error::Faulty(_))) => {
                Ok(Verdict { place, effect: Effect::Faulty, text: error.sentence() })
            }
            Err(error) => Err(error),
        }
    }

    fn news_on_paper(&self, id: IncidentId, line: PaperLine, clock: &Clock) -> Result<News, Error> {
        let (tag, news) = (line.tag.clone(), self.incident(id)?.news_in(line)?);
        let when = |at: &Option<Timestamp>| at.map(|at| format!(" at {}", clock.full(at))).unwrap_or_default();
        let changes = news.commands.iter().map(|(command, at)| match command {
            Command::Tag { category, .. } => category.word().to_owned(),
            Command::Depart { unit, hospital, .. } => {
                format!("left in {unit} for {}{}", hospital.as_deref().unwrap_or("no named hospital"), when(at))
            }
            Command::AssignDestination { hospital, .. } => format!("for {hospital}"),
            Command::Arrive { hospital, .. } => format!("arrived at {hospital}{}", when(at)),
            _ => "details".to_owned(),
        });
        let who = format!("{tag}, {}", if news.is_new { "a new patient" } else { "already known" });
        let words = std::iter::once(who).chain(changes).chain(news.differences).collect();
        let order = |(command, at)| Order { incident: Some(id.to_string()), at, ..Order::new(command) };
        Ok(News { words, orders: news.commands.into_iter().map(order).collect() })
    }

    fn news_of_hospital(&self, report: HaveReport) -> Result<News, Error> {
        if report.is_exercise {
            return Err(Error::Faulty(
                "the message is marked as a test or a drill, so it changes no real hospital's status".to_owned(),
            ));
        }
        let (Hospital { name: hospital, .. }, plan) =
            self.picture.any_hospital(&report.name, &self.context([0; 16], None))?;
        let updated = report.updated.ok_or_else(|| Error::Faulty("it has no LastUpdateTime".to_owned()))?;
        let at = Clock::of_last_day(&plan, self.now()).read(&updated, None, self.now()).map_err(Error::Faulty)?;
        let is_newer = |held: Option<Timestamp>| held.is_none_or(|held| at.0 > held.0);
        let mut news = News { orders: Vec::new(), words: Vec::new() };
        let mut take = |what: String, held: Option<Timestamp>, incident: Option<IncidentId>, commands: Vec<Command>| {
            let order =
                |command| Order { incident: incident.map(|id| id.to_string()), at: Some(at), ..Order::new(command) };
            news.orders.extend(commands.into_iter().filter(|_| is_newer(held)).map(order));
            news.words.push(if is_newer(held) { what } else { format!("{what} is no newer than what is held") });
        };

        if let Some(state) = report.state {
            let before = self.picture.status(&hospital);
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
                before.map(|before| before.at),
                None,
                vec![Command::ReportStatus { hospital: hospital.clone(), status }],
            );
        }
        if !report.beds.is_empty() {
            // Beds are shown as the answers to a poll.
            let poll = self.picture.bed_poll();
            let opening = poll.is_none().then(|| Command::PollBeds { hospitals: vec![hospital.clone()] });
            let held = poll
                .and_then(|poll| poll.snapshot.into_iter().find(|(name, ..)| *name == hospital))
                .map(|(_, at, _)| at);
            let what = counted(report.beds.len(), "count of beds", "counts of beds");
            take(
                what,
                held,
                None,
                opening
                    .into_iter()
                    .chain([Command::ReportBeds { hospital: hospital.clone(), beds: report.beds }])
                    .collect(),
            );
        }
        let mut open = self.picture.incidents().into_iter().filter(|incident| !incident.closed && !incident.drill);
        let room = open.find_map(|incident| {
            Some((
                incident.id,
                self.picture.hospitals(incident).into_iter().find(|room| room.hospital.name == hospital)?,
            ))
        });
        match (report.capacity, room) {
            (Some(capacity), Some((incident, room))) => {
                let command = Command::ReportCapacity {
                    hospital,
                    immediate: capacity.immediate,
                    delayed: capacity.delayed,
                    minor: capacity.minor,
                };
                take(format!("capacity {capacity}"), room.reported_at, Some(incident), vec![command]);
            }
            (Some(_), None) => news.words.push("its capacity is not taken: no open incident uses it".to_owned()),
            (None, _) => {}
        }
        news.words.extend(report.doubts);
        news.words.extend(news.words.is_empty().then(|| "it gives no status, beds or capacity".to_owned()));
        Ok(news)
    }

    /// For new incidents. One that has begun keeps its plan.
    pub(crate) fn accept_hospitals(
        &mut self,
        plan: &str,
        hospitals: Vec<Hospital>,
        by: Option<String>,
    ) -> Result<(), Error> {
        self.load_plan(self.plan(plan)?.with_hospitals(hospitals)?, by)
    }
}

impl Station {
    /// A faulty row holds up no other. This blocks, but holds the station for only a row at a time.
    pub fn import_sheet(
        &self,
        incident: IncidentId,
        file: &[u8],
        apply: bool,
        by: Option<String>,
    ) -> Result<Preview, Error> {
        let clock = self.with(|records| {
            let incident = records.incident(incident)?;
            Ok::<_, Error>((Clock::new(&incident.plan, records.picture.times(incident).span.0), records.now()))
        });
        let (clock, now) = clock?;
        let (rows, unused) = read_tracking_sheet(file, &clock, now)?;
        let verdicts = rows.into_iter().map(|row| {
            self.with(|records| {
                let news =
                    row.line.map_err(Error::Faulty).and_then(|line| records.news_on_paper(incident, line, &clock));
                records.settle(row.place, news, apply, &by)
            })
        });
        let note = (!unused.is_empty()).then(|| format!(" Columns not used: {:.300}.", unused.join(", ")));
        Ok(Preview::of(verdicts.collect::<Result<_, _>>()?, apply, note))
    }

    /// This blocks.
    pub fn import_have(&self, file: &[u8], apply: bool, by: Option<String>) -> Result<Preview, Error> {
        let verdicts = read_have(file)?.into_iter().map(|report| {
            self.with(|records| {
                if !records.is_control() {
                    return Err(Error::Cannot("hospital status is taken in at the Control Facility"));
                }
                let place = format!("{:.120}", report.name);
                records.settle(place, records.news_of_hospital(report), apply, &by)
            })
        });
        Ok(Preview::of(verdicts.collect::<Result<_, _>>()?, apply, None))
    }
}
