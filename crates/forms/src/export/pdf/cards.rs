//! A scenario's patient cards, eight to a page. They give the findings, and not the answer.

use tarpline_domain::{Card, Scenario};

use super::{
    lettering::Style,
    page::{Mark, Page, paint},
};
use crate::Error;

const SIZE: (f32, f32) = (270.0, 180.0);
const MARGIN: f32 = 12.0;

pub fn drill_cards(scenario: &Scenario) -> Result<Vec<u8>, Error> {
    let pages: Result<Vec<Page>, Error> = scenario.cards.chunks(8).map(page).collect();
    paint(&format!("Patient cards: {}", scenario.title), pages?.into_iter())
}

fn page(cards: &[Card]) -> Result<Page, Error> {
    let mut page = Page::letter(false);
    for (card, place) in cards.iter().zip(0_u8..) {
        let (left, top) = (36.0 + f32::from(place % 2) * SIZE.0, 36.0 + f32::from(place / 2) * SIZE.1);
        page.barcode(&card.tag, (left + SIZE.0 / 2.0, top + 28.0), 36.0)?;
        let heading = format!("{} · not a real patient", card.tag);
        page.marks.push(Mark::Text {
            at: (left + MARGIN, top + 20.0),
            style: Style { size: 12.0, bold: true },
            text: heading,
        });
        let mut down = top + 66.0;
        for (text, bold) in [(card.looks(), true), (card.signs(), false)] {
            let style = Style { size: 12.0, bold };
            for text in style.wrap(&text, SIZE.0 - 2.0 * MARGIN) {
                down += 15.0;
                page.marks.push(Mark::Text { at: (left + MARGIN, down), style, text });
            }
            down += 5.0;
        }
        page.marks.push(Mark::Rule([left, top, SIZE.0, SIZE.1]));
    }
    Ok(page)
}
