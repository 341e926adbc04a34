//! The one error type: what went wrong, where, and how to fix it.

mod names;
mod place;

use std::fmt;
use std::path::Path;

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::term;

pub(crate) use names::{listed, nearest, suggest};
pub(crate) use place::Place;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// So many mistakes are listed at once. More would push the first ones off the screen.
pub(crate) const MOST_MISTAKES: usize = 20;

/// The broad cause of an [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file or an argument is wrong.
    Input,
    /// A result could not be written.
    Write,
    /// The numerical solution failed on input that looked right.
    Solver,
    /// The job was asked to stop.
    Stopped,
}

/// Why a job could not be done. Its `Display` names the place, the cause and the fix of each mistake.
#[derive(Clone)]
pub struct Error(
    /// Never empty.
    Vec<Mistake>,
);

#[derive(Clone, serde::Serialize)]
pub(crate) struct Mistake {
    #[serde(skip)]
    kind: ErrorKind,
    pub cause: String,
    pub fix: Option<String>,
    #[serde(skip)]
    pub place: Option<Place>,
}

/// `text` without control characters, and cut short if it would flood the terminal.
pub(crate) fn printable(text: &str) -> String {
    const MOST: usize = 1200;
    let mut clean: String = text.chars().take(MOST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(MOST).is_some() {
        clean.push('…');
    }
    clean
}

impl Error {
    fn new(kind: ErrorKind, cause: impl AsRef<str>) -> Self {
        Self(vec![Mistake { kind, cause: printable(cause.as_ref()), fix: None, place: None }])
    }

    pub(crate) fn input(cause: impl AsRef<str>, fix: impl AsRef<str>) -> Self {
        Self::new(ErrorKind::Input, cause).fix(fix)
    }

    pub(crate) fn solver(cause: impl AsRef<str>) -> Self {
        Self::new(ErrorKind::Solver, cause).fix("look for an input that is orders of magnitude off")
    }

    pub(crate) fn stopped() -> Self {
        Self::new(ErrorKind::Stopped, "the job was stopped before it had an answer")
    }

    pub(crate) fn write(path: &Path, cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Write, format!("could not write {}: {cause}", path.display()))
            .fix("check the folder's permissions and free space, or choose another with --out")
    }

    pub(crate) fn fix(mut self, fix: impl AsRef<str>) -> Self {
        self.0.iter_mut().for_each(|each| each.fix = Some(printable(fix.as_ref())));
        self
    }

    /// Points the error at `place`, unless it already points somewhere more exact.
    pub(crate) fn at(mut self, place: &Place) -> Self {
        self.0.iter_mut().for_each(|each| _ = each.place.get_or_insert_with(|| place.clone()));
        self
    }

    /// Says in what circumstance the cause arose.
    pub(crate) fn when(mut self, circumstance: impl AsRef<str>) -> Self {
        let circumstance = printable(circumstance.as_ref());
        self.0.iter_mut().for_each(|each| each.cause = format!("{circumstance}: {}", each.cause));
        self
    }

    /// Adds the mistakes of `other`, but for those that are here already, in whatever circumstance.
    pub(crate) fn and(mut self, other: Self) -> Self {
        for new in other.0 {
            let known = self.0.iter().any(|own| own.place == new.place && new.fault().ends_with(own.fault()));
            if !known && self.0.len() <= MOST_MISTAKES {
                self.0.push(new);
            }
        }
        self
    }

    /// Leaves out some mistakes, by their place and cause.
    pub(crate) fn except(mut self, left_out: impl Fn(&Place, &str) -> bool) -> Result<()> {
        self.0.retain(|each| !each.place.as_ref().is_some_and(|place| left_out(place, &each.cause)));
        if self.0.is_empty() { Ok(()) } else { Err(self) }
    }

    /// The first cause alone, without place or fix.
    pub(crate) fn cause(&self) -> &str {
        &self.0[0].cause
    }

    #[cfg(feature = "serve")]
    pub(crate) fn mistakes(&self) -> &[Mistake] {
        &self.0
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0[0].kind
    }
}

/// Every value, or else every mistake.
pub(crate) fn all<T>(results: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut so_far = Ok(Vec::new());
    for next in results {
        so_far = both(so_far, next).map(|(mut values, value)| {
            values.push(value);
            values
        });
    }
    so_far
}

/// As [`all`], for two results of different types.
pub(crate) fn both<A, B>(first: Result<A>, second: Result<B>) -> Result<(A, B)> {
    match (first, second) {
        (Err(first), Err(second)) => Err(first.and(second)),
        (first, second) => Ok((first?, second?)),
    }
}

/// `gather!(a = this(), b = that())` names each value, or else returns the mistakes of them all.
macro_rules! gather {
    (@names $last:pat) => { $last };
    (@names $first:pat, $($rest:pat),+) => { ($first, gather!(@names $($rest),+)) };
    (@results $last:expr) => { $last };
    (@results $first:expr, $($rest:expr),+) => { $crate::error::both($first, gather!(@results $($rest),+)) };
    ($($name:pat = $result:expr),+ $(,)?) => { let gather!(@names $($name),+) = gather!(@results $($result),+)?; };
}
pub(crate) use gather;

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let each: Vec<String> = self.0.iter().take(MOST_MISTAKES).map(Mistake::to_string).collect();
        f.write_str(&each.join("\n\n"))?;
        if self.0.len() > MOST_MISTAKES {
            write!(f, "\n\nThese are the first {MOST_MISTAKES} mistakes. There are more.")?;
        }
        Ok(())
    }
}

impl Mistake {
    /// The cause without what follows from it, such as which part needs a missing key.
    fn fault(&self) -> &str {
        self.cause.split(", which ").next().unwrap_or_default()
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Mistake { cause, fix, place, .. } = self;
        if let Some((place, range)) = place.as_ref().and_then(|p| Some((p, p.quotable()?))) {
            let label = Label::primary((), range).with_message(fix.as_deref().unwrap_or_default());
            let diagnostic = Diagnostic::error().with_message(cause).with_labels(vec![label]);
            if let Ok(text) = term::emit_into_string(&term::Config::default(), &*place.source, &diagnostic) {
                return f.write_str(text.trim_end());
            }
        }
        write!(f, "error: {cause}")?;
        if let Some(place) = place {
            write!(f, "\n  ┌─ {}:{}", place.source.name(), place.line())?;
        }
        fix.iter().try_for_each(|fix| write!(f, "\n  = {fix}"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
