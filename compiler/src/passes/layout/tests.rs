use crate::stages::{self, Stage};

#[track_caller]
fn rows(body: &str) -> Vec<String> {
    let (text, codes) = stages::of(Stage::Layout, body);
    assert_eq!(codes, [""; 0]);
    text.lines().skip(1).map(|line| line.trim().to_owned()).collect()
}

#[test]
fn flexible_pieces_share_the_spare_cells_and_the_last_gets_an_odd_one() {
    let rows = rows("var n: 0..9\nscreen s { row fill(\"-\") \"abc\" bar(n) }");
    assert_eq!(rows, [r#"row (header) "------" "abc" meter(n of 0..9):7"#]);
}

#[test]
fn a_paragraph_is_wrapped_at_its_spaces() {
    let rows = rows(r#"screen s { paragraph "Close the door and wait" }"#);
    assert_eq!(
        rows,
        [r#"row (header) "Close the door" "  ""#, r#"row (header) "and wait" "        ""#]
    );
}

#[test]
fn an_item_leaves_a_column_for_the_marker_and_a_later_row_is_the_footer() {
    let rows = rows(r#"menu m { item fill("a"); row fill("b") }"#);
    assert_eq!(
        rows,
        [
            format!("item (scrolling) \"{}\"", "a".repeat(15)),
            format!("row (footer) \"{}\"", "b".repeat(16))
        ]
    );
}

#[test]
fn only_the_highest_branch_counts() {
    let screen =
        |extra| format!("var b: bool\nscreen s {{ if b {{ row; row }} else {{ row }}; {extra} }}");
    assert_eq!(stages::of(Stage::Layout, &screen("")).1, [""; 0]);
    assert_eq!(stages::of(Stage::Layout, &screen("row")).1, ["E0302"]);
}
