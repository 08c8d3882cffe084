//! Tables of figures: as they are printed and recorded, and against their record.

use std::fmt;

use crate::Outcome;

/// Stands for a figure that a program does not have.
const ABSENT: &str = "-";

/// The figures of one program on one processor.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    table: String,
    name: String,
    figures: Vec<(String, Option<u64>)>,
}

/// Rows, with those of one table together.
#[derive(Debug, Default, PartialEq)]
pub struct Figures(pub Vec<Row>);

/// How figures differ from their record, in words.
#[derive(Debug, Default)]
pub struct Differences {
    /// What has grown, or is on one side only.
    pub faults: Vec<String>,
    pub gains: Vec<String>,
}

impl Row {
    pub fn new(table: &str, name: &str) -> Row {
        Row { table: table.to_owned(), name: name.to_owned(), figures: Vec::new() }
    }

    pub fn with(mut self, column: &str, figure: impl Into<Option<u64>>) -> Row {
        self.figures.push((column.to_owned(), figure.into()));
        self
    }
}

impl Figures {
    /// Reads what `Display` writes. A line that starts with `#` is a comment.
    pub fn parse(text: &str) -> Outcome<Figures> {
        let (mut rows, mut heading) = (Vec::new(), None);
        for line in text.lines().filter(|line| !line.starts_with('#')) {
            let words: Vec<&str> = line.split_whitespace().collect();
            match (words.split_first(), &heading) {
                (None, _) => heading = None,
                (Some((table, columns)), None) => heading = Some((*table, columns.to_vec())),
                (Some((name, cells)), Some((table, columns))) => {
                    let malformed = || format!("the record has a malformed line: {line}");
                    if cells.len() != columns.len() {
                        return Err(malformed().into());
                    }
                    let mut row = Row::new(table, name);
                    for (column, cell) in columns.iter().zip(cells) {
                        let figure = (*cell != ABSENT).then(|| cell.parse()).transpose();
                        row = row.with(column, figure.map_err(|_| malformed())?);
                    }
                    rows.push(row);
                }
            }
        }
        Ok(Figures(rows))
    }

    pub fn against(&self, record: &Figures) -> Differences {
        let (found, recorded) = (self.by_title(), record.by_title());
        let mut differences = Differences::default();
        for (title, figure) in &found {
            match recorded.get(title) {
                None => differences.faults.push(format!("{title} is {figure}, and has no record")),
                Some(old) if figure > old => {
                    differences.faults.push(format!("{title} grew from {old} to {figure}"));
                }
                Some(old) if figure < old => {
                    differences.gains.push(format!("{title} fell from {old} to {figure}"));
                }
                Some(_) => {}
            }
        }
        let gone = recorded.keys().filter(|title| !found.contains_key(*title));
        differences.faults.extend(gone.map(|title| format!("{title} is no longer measured")));
        differences
    }

    fn by_title(&self) -> std::collections::BTreeMap<String, u64> {
        let titled = self.0.iter().flat_map(|Row { table, name, figures }| {
            figures.iter().filter_map(move |(column, figure)| {
                Some((format!("{table}: {column} of {name}"), (*figure)?))
            })
        });
        titled.collect()
    }
}

impl fmt::Display for Figures {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut table = None;
        for row in &self.0 {
            if table != Some(&row.table) {
                let gap = if table.is_some() { "\n" } else { "" };
                let columns = row.figures.iter().map(|(column, _)| column.clone());
                writeln!(f, "{gap}{}", line(&row.table, columns))?;
                table = Some(&row.table);
            }
            let cell =
                |(_, own): &(_, Option<u64>)| own.map_or(ABSENT.to_owned(), |own| own.to_string());
            writeln!(f, "{}", line(&row.name, row.figures.iter().map(cell)))?;
        }
        Ok(())
    }
}

/// One line of a table.
pub fn line(name: &str, cells: impl Iterator<Item = String>) -> String {
    cells.fold(format!("{name:20}"), |line, cell| format!("{line} {cell:>13}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    const RECORD: &str = "# A comment.\n\nuno flash busy\noven 100 -\n\nother flash\noven 7\n";

    #[track_caller]
    fn differences(found: &str) -> Differences {
        Figures::parse(found).unwrap().against(&Figures::parse(RECORD).unwrap())
    }

    #[test]
    fn what_is_written_is_read_back() {
        let figures = Figures(vec![
            Row::new("uno", "oven").with("flash", 100).with("busy", None),
            Row::new("other", "oven").with("flash", 7),
        ]);
        assert_eq!(Figures::parse(RECORD).unwrap(), figures);
        assert_eq!(Figures::parse(&figures.to_string()).unwrap(), figures);
    }

    #[test]
    fn growing_by_one_is_a_fault() {
        let faults = differences(&RECORD.replace("100", "101")).faults;
        assert_eq!(faults, ["uno: flash of oven grew from 100 to 101"]);
    }

    #[test]
    fn shrinking_is_no_fault() {
        let Differences { faults, gains } = differences(&RECORD.replace("100", "99"));
        assert!(faults.is_empty());
        assert_eq!(gains, ["uno: flash of oven fell from 100 to 99"]);
    }

    #[test]
    fn a_sample_that_comes_or_goes_is_a_fault() {
        assert_eq!(
            differences(&RECORD.replace("oven 7", "kiln 7")).faults,
            [
                "other: flash of kiln is 7, and has no record",
                "other: flash of oven is no longer measured"
            ]
        );
    }

    #[test]
    fn a_malformed_record_is_refused() {
        assert!(Figures::parse("uno flash\noven 1 2").is_err());
        assert!(Figures::parse("uno flash\noven many").is_err());
    }
}
