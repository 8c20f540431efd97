//! The lines of a TNTP file, each able to report a fault under its number. A head of `<TAG> value` lines
//! comes first, and `~` starts a comment.

use std::path::{Path, PathBuf};

use crate::base::error::{Error, Problem};
use crate::base::language::{say, tr};
use crate::sheets::table::{Fault, limits, read_text};

pub struct Text {
    path: PathBuf,
    content: String,
}

#[derive(Clone, Copy)]
pub struct Line<'a> {
    path: &'a Path,
    pub number: usize,
    pub text: &'a str,
}

impl Text {
    pub fn open(path: &Path) -> Result<Self, Problem> {
        let content = read_text(path)?;
        let content = if content.contains('\n') { content } else { content.replace('\r', "\n") };
        let text = Self { path: path.to_owned(), content };
        if text.head().any(|line| line.tagged("END OF METADATA").is_some()) {
            return Ok(text);
        }
        Err(text.lacks(
            "END OF METADATA",
            tr("name a whole TNTP file, which starts with lines such as <NUMBER OF ZONES> 24"),
        ))
    }

    /// Those with anything but a comment.
    fn lines(&self) -> impl Iterator<Item = Line<'_>> {
        let lines = (1..).zip(self.content.lines()).map(|(number, text)| {
            let text = text.split('~').next().unwrap_or_default();
            Line {
                path: &self.path,
                number,
                text: text.trim_matches(|c: char| c.is_whitespace() || c == '\u{1a}'),
            }
        });
        lines.filter(|line| !line.text.is_empty())
    }

    fn head(&self) -> impl Iterator<Item = Line<'_>> {
        self.lines().take_while(|line| line.text.starts_with('<'))
    }

    pub fn body(&self) -> impl Iterator<Item = Line<'_>> {
        self.lines().skip_while(|line| line.text.starts_with('<'))
    }

    /// The lines between the head and the body that are nothing but a comment, without their mark.
    pub fn comments_above_body(&self) -> impl Iterator<Item = Line<'_>> {
        let first = self.body().next().map_or(0, |line| line.number);
        let above = (1..first).zip(self.content.lines());
        above.filter_map(|(number, text)| {
            Some(Line { path: &self.path, number, text: text.trim_start().strip_prefix('~')? })
        })
    }

    pub fn last(&self) -> Line<'_> {
        self.lines().last().unwrap_or(Line { path: &self.path, number: 1, text: "" })
    }

    pub fn lacks(&self, tag: &str, remedy: &str) -> Problem {
        let line = self.body().next().unwrap_or_else(|| self.last());
        line.problem(Fault::new(say!("up to here, there is no line <{tag}>", tag), remedy))
    }

    /// The number behind a tag of the head.
    pub fn amount(&self, tag: &str) -> Result<Option<f64>, Problem> {
        self.head().find_map(|line| Some(line.amount(line.tagged(tag)?, tag, 1e15))).transpose()
    }

    pub fn count(&self, tag: &str) -> Result<Option<usize>, Problem> {
        Ok(self.amount(tag)?.map(|count| count as usize))
    }
}

impl Line<'_> {
    fn tagged(&self, tag: &str) -> Option<&str> {
        let (name, value) = self.text.strip_prefix('<')?.split_once('>')?;
        name.trim().eq_ignore_ascii_case(tag).then_some(value)
    }

    pub fn problem(&self, fault: Fault) -> Problem {
        Problem { line: Some(self.number), ..Problem::in_file(self.path, fault.cause, fault.remedy) }
    }

    pub fn cut_off(&self) -> Problem {
        self.problem(Fault::new(
            "the file ends in the middle of this line",
            "fetch the whole file again, or end the line with ;",
        ))
    }

    pub fn amount(&self, text: &str, name: &str, max: f64) -> Result<f64, Problem> {
        let amount = text.trim().parse::<f64>().ok().filter(|amount| (0.0..=max).contains(amount));
        amount.map(|amount| amount + 0.0).ok_or_else(|| {
            let cause = say!("\"{}\" is no value for {}", shortened(text), tr(name));
            self.problem(Fault::new(cause, say!("write a number from 0 to {max}, with a decimal point", max)))
        })
    }

    pub fn node(&self, text: &str) -> Result<usize, Problem> {
        let number =
            text.trim().parse::<f64>().ok().filter(|it| it.fract() == 0.0 && (1.0..1e15).contains(it));
        number.map(|number| number as usize).ok_or_else(|| {
            let cause = say!("\"{}\" is no value for {}", shortened(text), tr("Node"));
            self.problem(Fault::new(cause, "write a whole number from 1 up"))
        })
    }

    /// For a node above `last`, the highest number that the file's head allows.
    pub fn beyond(&self, number: usize, last: usize) -> Problem {
        let cause = say!("there is no node {number}: the file's head allows {last}", number, last);
        self.problem(Fault::new(cause, "correct the node, or the count in the head"))
    }
}

fn shortened(text: &str) -> String {
    text.trim().chars().take(40).collect()
}

/// Works through `steps` and gathers their faults. Those with one cause are told once, at their first line.
pub fn all(steps: impl Iterator<Item = Result<(), Problem>>) -> Result<(), Error> {
    let mut problems: Vec<(Problem, usize)> = Vec::new();
    for problem in steps.filter_map(Result::err).take(limits::FAULTS) {
        match problems.iter_mut().find(|it| it.0.cause == problem.cause) {
            Some((_, repeats)) => *repeats += 1,
            None => problems.push((problem, 0)),
        }
    }
    let told = |(problem, more): (Problem, usize)| match more {
        0 => problem,
        _ => Problem {
            cause: say!("{}, here and in {more} more {more|line|lines}", problem.cause, more),
            ..problem
        },
    };
    if problems.is_empty() { Ok(()) } else { Err(Error(problems.into_iter().map(told).collect())) }
}
