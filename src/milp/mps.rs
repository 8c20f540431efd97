//! A program in free MPS format.
//!
//! CBC's own writer picks the file's name and cannot report a failure.

use std::io::{self, Write};

use super::program::{INFINITY, Program};

impl Program {
    /// MPS has no portable way to maximise, so the objective is negated. Columns without a name are numbered.
    pub fn mps(&self, comment: &str, names: &[Option<String>]) -> Vec<u8> {
        let mut file = Vec::new();
        self.write_mps(&mut file, comment, names).expect("memory takes any write");
        file
    }

    fn write_mps(&self, file: &mut impl Write, comment: &str, names: &[Option<String>]) -> io::Result<()> {
        let name = |at: usize| names.get(at).cloned().flatten().unwrap_or_else(|| format!("c{at}"));
        comment.lines().try_for_each(|line| writeln!(file, "* {line}"))?;
        writeln!(file, "NAME tollplan FREE\nROWS\n N cost")?;
        // Readers drop a row without variables, so an impossible one becomes: 0 ≥ `nothing` = 1.
        let if_impossible = |line: &'static str| if self.has_impossible_row() { line } else { "" };
        for (row, &(min, _)) in self.rows.iter().enumerate() {
            writeln!(file, " {} r{row}", if min > -INFINITY { 'E' } else { 'L' })?;
        }
        writeln!(file, "{}COLUMNS", if_impossible(" L impossible\n"))?;
        let mut columns = (0..).zip(&self.columns);
        for run in self.columns.chunk_by(|a, b| a.is_integer == b.is_integer) {
            let marker = |line: &'static str| if run[0].is_integer { line } else { "" };
            write!(file, "{}", marker(" M 'MARKER' 'INTORG'\n"))?;
            for (at, column) in columns.by_ref().take(run.len()) {
                let name = name(at);
                if column.gain != 0.0 || column.entries.is_empty() {
                    writeln!(file, " {name} cost {}", 0.0 - column.gain)?;
                }
                column
                    .entries
                    .iter()
                    .try_for_each(|(row, factor)| writeln!(file, " {name} r{row} {factor}"))?;
            }
            write!(file, "{}", marker(" M 'MARKER' 'INTEND'\n"))?;
        }
        writeln!(file, "{}RHS", if_impossible(" nothing impossible 1\n"))?;
        for (row, (_, max)) in self.rows.iter().enumerate().filter(|(_, (_, max))| *max != 0.0) {
            writeln!(file, " rhs r{row} {max}")?;
        }
        writeln!(file, "BOUNDS")?;
        for (at, column) in self.columns.iter().enumerate() {
            if column.min != 0.0 {
                writeln!(file, " LO bound {} {}", name(at), column.min)?;
            }
            writeln!(file, " UP bound {} {}", name(at), column.max)?;
        }
        writeln!(file, "{}ENDATA", if_impossible(" FX bound nothing 1\n"))
    }
}
