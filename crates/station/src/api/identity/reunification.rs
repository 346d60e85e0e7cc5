//! Searches and inquiries. Each needs the permission, and each look at a patient or a caller is logged first.

use serde::{Deserialize, Serialize};
use tarpline_domain::{
    Candidates, Inquirer, Inquiring, Inquiry, InquiryChange, InquiryLine, InquiryPage, Signed, Sought,
    archive::listing,
    plan::choices,
    reunification::{candidates, inquiry},
};
use ts_rs::TS;

use crate::{
    account::{self, Account, AccountRole},
    api::handler::{Asked, Handler, Who},
    error::Error,
    inquiries,
    store::view::View,
};

fn inquiring<'a>(asked: &Asked, view: &'a View) -> Result<Inquiring<'a>, Error> {
    let account = asked.account.as_ref().ok_or(Error::Forbidden)?;
    let signed = Signed { by: account.name.clone(), at: view.now() };
    Ok(Inquiring { picture: &view.picture, is_next_of_kin: account.role == AccountRole::NextOfKin, signed })
}

fn log(asked: &Asked, text: String) -> Result<(), Error> {
    asked.write(|writer| account::audit(writer, &asked.by().ok_or(Error::Forbidden)?, text))
}

macro_rules! with_the_permission {
    () => {
        const WHO: &[Who] = Who::ACCOUNTS;

        fn allows(&self, account: &Account, _: &View) -> bool {
            account.reunification
        }
    };
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Seek {
    pub sought: Sought,
    /// Not only in the last two weeks.
    pub any_time: Option<bool>,
}

impl Handler for Seek {
    with_the_permission!();
    type Reply<'a> = Candidates;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let view = asked.view()?;
        let (sought, found) =
            candidates::search(&view.picture, self.sought, self.any_time.unwrap_or(false), view.now())?;
        log(asked, format!("Looked up {}, and found {}", sought.in_words(), found.shown.len())).map(|()| found)
    }
}

#[derive(Serialize, TS)]
pub struct Inquiries {
    lines: Vec<InquiryLine>,
    /// The offices that the plans in use name, whether or not anything has gone to them.
    referred_to: Vec<String>,
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetInquiries {}

impl Handler for GetInquiries {
    with_the_permission!();
    type Reply<'a> = Inquiries;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let view = asked.view()?;
        let open = listing::open(&view.picture).into_iter().filter(|incident| !incident.drill);
        let in_use = open.chain(listing::latest(&view.picture, false));
        let mut referred_to = Vec::from_iter(
            in_use.map(|incident| choices::annex(&view.picture, incident).refers_inquiries_to().to_owned()),
        );
        referred_to.sort();
        referred_to.dedup();
        Ok(Inquiries { lines: inquiry::lines(&inquiries::all(view.locals())?, &inquiring(asked, view)?), referred_to })
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct GetInquiry {
    pub number: u32,
}

impl Handler for GetInquiry {
    with_the_permission!();
    type Reply<'a> = InquiryPage;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        let (view, number) = (asked.view()?, self.number);
        let page =
            inquiries::find(view.locals(), number)?.page(&inquiries::all(view.locals())?, &inquiring(asked, view)?);
        // An administrator reads the log, and must not learn from it who is withheld.
        let shown = page.matches.iter().filter(|one| one.candidate.withheld_for.is_none());
        let labels = Vec::from_iter(shown.map(|one| one.candidate.label.as_str())).join(", ");
        let text = if labels.is_empty() { String::new() } else { format!(", and was shown {labels}") };
        log(asked, format!("Looked at inquiry {number}{text}")).map(|()| page)
    }
}

/// Replies with its number.
#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Inquire {
    pub sought: Sought,
    pub asking: Inquirer,
}

impl Handler for Inquire {
    with_the_permission!();
    type Reply<'a> = u32;

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        asked.write(|writer| {
            writer.exclusively(|writer| {
                let (all, signed) = (inquiries::all(&writer.journal)?, inquiring(asked, writer.view())?.signed);
                let (by, new) = (signed.by.clone(), Inquiry::new(&all, self.sought, self.asking, signed)?);
                inquiries::keep(writer, &new)?;
                account::audit(
                    writer,
                    &by,
                    format!("Recorded inquiry {}, for {}", new.number(), new.sought().in_words()),
                )?;
                Ok(new.number())
            })
        })
    }
}

#[derive(Debug, Deserialize, TS)]
#[serde(deny_unknown_fields)]
pub struct ChangeInquiry {
    pub number: u32,
    pub change: InquiryChange,
}

impl Handler for ChangeInquiry {
    with_the_permission!();
    type Reply<'a> = ();

    fn answer(self, asked: &Asked) -> Result<Self::Reply<'_>, Error> {
        asked.write(|writer| {
            writer.exclusively(|writer| {
                let (mut inquiry, inquiring) =
                    (inquiries::find(&writer.journal, self.number)?, inquiring(asked, writer.view())?);
                let (done, by) = (inquiry.change(self.change, &inquiring)?, inquiring.signed.by);
                inquiries::keep(writer, &inquiry)?;
                account::audit(writer, &by, done)
            })
        })
    }
}
