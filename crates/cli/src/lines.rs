//! Lines of text from a file as people save it: UTF-8 with or without a byte-order mark, UTF-16, or Windows-1252,
//! with any line ending. Each is given as soon as it is whole, so that a pipe is answered line by line.

use std::{
    fs::File,
    io::{self, BufRead, BufReader, Cursor, Read},
    path::Path,
};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::Failure;

pub const MAX_LINE_BYTES: usize = 256 * 1024;

pub struct Lines {
    reader: Box<dyn BufRead>,
    number: usize,
    after_return: bool,
}

pub struct Line {
    /// Counted from one, with blank lines, as an editor counts.
    pub number: usize,
    /// None if it is over [`MAX_LINE_BYTES`].
    pub text: Option<String>,
}

impl Lines {
    /// Standard input when there is no path, or it is `-`.
    pub fn open(path: Option<&Path>) -> Result<Self, Failure> {
        match path.filter(|path| *path != Path::new("-")) {
            Some(path) => File::open(path)
                .and_then(Self::new)
                .map_err(|error| format!("cannot read {}: {error}", path.display()).into()),
            None => Ok(Self::new(io::stdin())?),
        }
    }

    fn new(mut source: impl Read + 'static) -> io::Result<Self> {
        let mut start = Vec::new();
        source.by_ref().take(2).read_to_end(&mut start)?;
        // UTF-16 with no mark shows itself by the zero beside its first ASCII character.
        let unmarked = match start[..] {
            [1..=0x7f, 0] => Some(UTF_16LE),
            [0, 1..=0x7f] => Some(UTF_16BE),
            _ => None,
        };
        let whole = Cursor::new(start).chain(source);
        let decoded =
            DecodeReaderBytesBuilder::new().encoding(unmarked).utf8_passthru(true).strip_bom(true).build(whole);
        Ok(Self { reader: Box::new(BufReader::new(decoded)), number: 0, after_return: false })
    }

    /// The next line that is not blank.
    pub fn read(&mut self) -> io::Result<Option<Line>> {
        while let Some(bytes) = self.read_bytes()? {
            self.number += 1;
            if bytes.len() > MAX_LINE_BYTES {
                return Ok(Some(Line { number: self.number, text: None }));
            }
            let text =
                String::from_utf8(bytes).unwrap_or_else(|error| WINDOWS_1252.decode(error.as_bytes()).0.into_owned());
            // Joined files carry marks in the middle, and old Windows tools end a file with Ctrl-Z.
            let text =
                text.trim_matches(|letter: char| letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{1a}'));
            if !text.is_empty() {
                return Ok(Some(Line { number: self.number, text: Some(text.to_owned()) }));
            }
        }
        Ok(None)
    }

    /// Keeps one byte past the limit, and passes over the rest of a longer line.
    fn read_bytes(&mut self) -> io::Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        loop {
            let buffer = self.reader.fill_buf()?;
            if buffer.is_empty() {
                return Ok((!line.is_empty()).then_some(line));
            }
            if std::mem::take(&mut self.after_return) && buffer[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let length = end.unwrap_or(buffer.len());
            line.extend_from_slice(&buffer[..length.min(MAX_LINE_BYTES + 1 - line.len())]);
            self.after_return = end.is_some_and(|end| buffer[end] == b'\r');
            self.reader.consume(length + usize::from(end.is_some()));
            if end.is_some() {
                return Ok(Some(line));
            }
        }
    }
}
