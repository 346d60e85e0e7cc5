//! Rows under named columns.

use tarpline_domain::Timestamp;

/// A row with "Yes" in this column heads those below it.
pub(crate) const HEADS: &str = "heads";

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Cell {
    #[default]
    Blank,
    Text(String),
    Number(i64),
    Time(Timestamp),
    /// A spreadsheet has the value, and columns beside it for the rest. Paper has only the one box, and gets the words.
    Worded(Box<Cell>, String),
}

impl Cell {
    pub fn worded(value: impl Into<Self>, words: Option<String>) -> Self {
        match words {
            Some(words) => Self::Worded(Box::new(value.into()), words),
            None => value.into(),
        }
    }

    pub fn value(&self) -> &Self {
        if let Self::Worded(value, _) = self { value } else { self }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Log {
    pub columns: Vec<&'static str>,
    pub rows: Vec<Vec<Cell>>,
}

impl Log {
    pub fn column(&self, name: &str) -> Option<usize> {
        self.columns.iter().position(|own| *own == name)
    }
}

/// `log!(items, pattern => { "column": value, … })`. The columns are there even when no row is.
macro_rules! log {
    ($items:expr, $item:pat => { $($name:literal: $value:expr),+ $(,)? }) => {
        $crate::export::logs::table::Log {
            columns: vec![$($name),+],
            rows: $items.into_iter().map(|$item| vec![$($crate::export::logs::table::Cell::from($value)),+]).collect(),
        }
    };
}
pub(super) use log;

/// Each once, in order, leaving out blanks.
pub(super) fn joined<T: AsRef<str>>(items: impl IntoIterator<Item = T>) -> String {
    let (mut seen, mut text) = (std::collections::HashSet::new(), String::new());
    for item in items.into_iter().filter(|item| !item.as_ref().is_empty() && seen.insert(item.as_ref().to_owned())) {
        text.extend([if text.is_empty() { "" } else { "; " }, item.as_ref()]);
    }
    text
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        if text.is_empty() { Self::Blank } else { Self::Text(text) }
    }
}

macro_rules! cells_from {
    ($($kind:ty: $value:ident => $cell:expr;)+) => {
        $(impl From<$kind> for Cell {
            fn from($value: $kind) -> Self {
                $cell
            }
        })+
    };
}

cells_from! {
    &str: text => text.to_owned().into();
    &String: text => text.clone().into();
    bool: is_so => if is_so { "Yes" } else { "No" }.into();
    i32: number => Self::Number(number.into());
    u32: number => Self::Number(number.into());
    i64: number => Self::Number(number);
    usize: number => Self::Number(i64::try_from(number).unwrap_or(i64::MAX));
    Timestamp: at => Self::Time(at);
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Blank, Into::into)
    }
}
