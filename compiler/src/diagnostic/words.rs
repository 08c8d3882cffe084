//! Turns of phrase that many diagnostics share.

/// Help that offers the candidate nearest to a misspelt name, or else `otherwise`.
pub fn suggest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    otherwise: &str,
) -> String {
    const LONGEST_COMPARED: usize = 64;
    let wanted = name.to_lowercase();
    let allowed = wanted.len().div_ceil(3).min(3).min(wanted.len().saturating_sub(1));
    let nearest = candidates
        .into_iter()
        .filter(|candidate| {
            name.len() <= LONGEST_COMPARED && candidate.len().abs_diff(name.len()) <= allowed
        })
        .map(|candidate| (strsim::osa_distance(&wanted, &candidate.to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= allowed)
        .min();
    nearest
        .map_or_else(|| otherwise.to_owned(), |(_, nearest)| format!("did you mean `{nearest}`?"))
}

/// `1 column`, `2 columns`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `a, b and c`, with `last` in place of `and`.
pub fn list(items: impl IntoIterator<Item = impl ToString>, last: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((end, rest)) if !rest.is_empty() => format!("{} {last} {end}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// `` `a`, `b` or `c` ``
pub fn alternatives<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    list(names.into_iter().map(|name| format!("`{name}`")), "or")
}
