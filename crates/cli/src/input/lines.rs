//! Lines of text from a file as people save it: UTF-8 with or without a byte-order mark, UTF-16, or Windows-1252,
//! with any line ending. Each is given as soon as it is whole, so that a pipe is answered line by line.

use std::{
    fs::File,
    io::{self, BufRead, BufReader, Cursor, Read},
    path::Path,
};

use encoding_rs_io::DecodeReaderBytesBuilder;
use tarpline_forms::text;

use crate::terminal::{Failure, say};

const MAX_LINE_BYTES: usize = 256 * 1024;
const MAX_ERROR_CHARACTERS: usize = 1000;

pub struct Lines {
    reader: Box<dyn BufRead>,
    after_return: bool,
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
        let unmarked = text::unmarked_utf16(&start);
        let whole = Cursor::new(start).chain(source);
        let decoded =
            DecodeReaderBytesBuilder::new().encoding(unmarked).utf8_passthru(true).strip_bom(true).build(whole);
        Ok(Self { reader: Box::new(BufReader::new(decoded)), after_return: false })
    }

    /// Prints `answer`'s result for each line that is not blank, or its error with the line's number, and goes on.
    /// Fails at the end if any line was not `done`.
    pub fn answer_each(
        mut self,
        done: &str,
        mut answer: impl FnMut(&str) -> Result<String, String>,
    ) -> Result<(), Failure> {
        let (mut number, mut failed) = (0_u64, 0_u64);
        while let Some(bytes) = self.read_bytes()? {
            number += 1;
            match text_of(&bytes).and_then(|text| (!text.is_empty()).then(|| answer(&text)).transpose()) {
                Ok(result) => result.map_or(Ok(()), say)?,
                Err(error) => {
                    failed += 1;
                    let error = serde_json::to_string(&error.chars().take(MAX_ERROR_CHARACTERS).collect::<String>())?;
                    say(format_args!(r#"{{"ok":false,"line":{number},"error":{error}}}"#))?;
                }
            }
        }
        match failed {
            0 => Ok(()),
            1 => Err(format!("1 line was not {done}").into()),
            _ => Err(format!("{failed} lines were not {done}").into()),
        }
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

fn text_of(line: &[u8]) -> Result<String, String> {
    if line.len() > MAX_LINE_BYTES {
        return Err(format!("The line is over the limit of {MAX_LINE_BYTES} bytes."));
    }
    let text = text::from_bytes(line).map_err(|error| tarpline_station::Error::from(error).sentence())?;
    // Joined files carry marks in the middle, and old Windows tools end a file with Ctrl-Z.
    Ok(text.trim_matches(|letter: char| letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{1a}')).to_owned())
}
